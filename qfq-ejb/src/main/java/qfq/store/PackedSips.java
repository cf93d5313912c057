package qfq.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * A {@link SipRegistry} on its way to another node, as one compressed run of bytes. As maps, a full
 * one would break WildFly's limits on the objects, arrays and bytes of a serial stream.
 */
final class PackedSips implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * One SIP.
   *
   * @param reusable whether the same content gets this token again
   */
  record Entry(String token, String content, boolean reusable) {}

  private transient List<Entry> entries;

  PackedSips(List<Entry> entries) {
    this.entries = entries;
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    byte[] packed = pack();
    out.defaultWriteObject();
    out.writeInt(packed.length);
    out.write(packed);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    byte[] packed = new byte[in.readInt()];
    in.readFully(packed);
    entries = unpack(packed);
  }

  private Object readResolve() {
    SipRegistry sips = new SipRegistry();
    entries.forEach(sips::restore);
    return sips;
  }

  private byte[] pack() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (DataOutputStream out =
        new DataOutputStream(
            new BufferedOutputStream(new DeflaterOutputStream(packed, deflater)))) {
      out.writeInt(entries.size());
      for (Entry entry : entries) {
        // writeUTF would refuse more than 64 KB.
        byte[] content = entry.content.getBytes(UTF_8);
        out.writeUTF(entry.token);
        out.writeInt(content.length);
        out.write(content);
        out.writeBoolean(entry.reusable);
      }
    } finally {
      deflater.end();
    }
    return packed.toByteArray();
  }

  private static List<Entry> unpack(byte[] packed) throws IOException {
    try (DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(new InflaterInputStream(new ByteArrayInputStream(packed))))) {
      List<Entry> unpacked = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        unpacked.add(
            new Entry(
                in.readUTF(), new String(in.readNBytes(in.readInt()), UTF_8), in.readBoolean()));
      }
      return unpacked;
    }
  }
}
