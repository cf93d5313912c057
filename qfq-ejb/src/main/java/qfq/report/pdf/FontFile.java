package qfq.report.pdf;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.InflaterInputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import qfq.file.UnfitFile;

/** Brings a font into the one format that PDFBox embeds. */
final class FontFile {
  private static final int WOFF = 0x774f4646;
  private static final int WOFF_HEADER = 44;
  private static final int WOFF_ENTRY = 20;
  private static final int HEADER = 12;
  private static final int ENTRY = 16;

  private FontFile() {}

  static byte[] asTrueType(byte[] file) {
    try (PDDocument trial = new PDDocument()) {
      byte[] font = ByteBuffer.wrap(file).getInt(0) == WOFF ? unpacked(file) : file;
      PDType0Font.load(trial, new ByteArrayInputStream(font));
      return font;
    } catch (IOException | RuntimeException e) {
      throw new UnfitFile(
          "The built-in engine takes TrueType fonts that allow embedding, as .ttf or .woff.", e);
    }
  }

  /** A WOFF file holds a font's tables, each deflated if that made it smaller. */
  private static byte[] unpacked(byte[] file) throws IOException {
    ByteBuffer woff = ByteBuffer.wrap(file);
    short tables = woff.getShort(12);
    ByteBuffer directory = ByteBuffer.allocate(HEADER + tables * ENTRY);
    directory.putInt(woff.getInt(4)).putShort(tables).position(HEADER);
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    for (int table = 0; table < tables; table++) {
      woff.position(WOFF_HEADER + table * WOFF_ENTRY);
      int tag = woff.getInt();
      int offset = woff.getInt();
      int stored = woff.getInt();
      int length = woff.getInt();
      directory.putInt(tag).putInt(woff.getInt());
      directory.putInt(directory.capacity() + content.size()).putInt(length);
      InputStream raw = new ByteArrayInputStream(file, offset, stored);
      try (InputStream in = stored < length ? new InflaterInputStream(raw) : raw) {
        content.write(Arrays.copyOf(in.readNBytes(length), (length + 3) / 4 * 4));
      }
    }
    return ByteBuffer.allocate(directory.capacity() + content.size())
        .put(directory.array())
        .put(content.toByteArray())
        .array();
  }
}
