package qfq.file.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** The texts of an xlsx file. They may be larger than the heap, so they wait in temporary files. */
final class SharedStrings implements Closeable {
  private final FileChannel texts = temporary();
  private final FileChannel ends = temporary();
  private final OutputStream textsOut = new BufferedOutputStream(Channels.newOutputStream(texts));
  private final DataOutputStream endsOut =
      new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(ends)));
  private long length;
  private int count;

  SharedStrings() throws IOException {
    endsOut.writeLong(0);
  }

  void add(String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    textsOut.write(bytes);
    length += bytes.length;
    endsOut.writeLong(length);
    count++;
  }

  String get(int index) throws IOException {
    if (index < 0 || index >= count) {
      throw Workbook.damaged(null);
    }
    textsOut.flush();
    endsOut.flush();
    ByteBuffer range = read(ends, (long) index * Long.BYTES, 2 * Long.BYTES);
    return UTF_8
        .decode(read(texts, range.getLong(0), (int) (range.getLong(Long.BYTES) - range.getLong(0))))
        .toString();
  }

  @Override
  public void close() throws IOException {
    try (ends) {
      texts.close();
    }
  }

  private static ByteBuffer read(FileChannel file, long from, int size) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(size);
    while (buffer.hasRemaining()) {
      if (file.read(buffer, from + buffer.position()) < 0) {
        throw new IOException("A temporary file was cut short.");
      }
    }
    return buffer.flip();
  }

  private static FileChannel temporary() throws IOException {
    return FileChannel.open(
        Files.createTempFile("qfq-strings", ""),
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }
}
