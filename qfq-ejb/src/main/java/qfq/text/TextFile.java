package qfq.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Optional;
import java.util.stream.IntStream;
import qfq.error.DefinitionException;
import qfq.error.Position;

/** The one place that turns the bytes of an author's file into text. */
public final class TextFile {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");

  private TextFile() {}

  /** The text without a byte order mark, with LF line ends and with composed accents. */
  public static String decode(byte[] bytes, String fileName) {
    String text = new String(bytes, charsetOf(bytes, fileName));
    if (text.startsWith("\uFEFF")) {
      text = text.substring(1);
    }
    if (text.endsWith("\u001A")) {
      text = text.substring(0, text.length() - 1);
    }
    return Normalizer.normalize(text.replaceAll("\r+\n|\r", "\n"), Normalizer.Form.NFC);
  }

  /** Whether {@link #decode} would have to guess, because the bytes are no Unicode. */
  public static boolean needsCodePage(byte[] bytes, String fileName) {
    return charsetOf(bytes, fileName).equals(WINDOWS_1252);
  }

  /** UTF-16 or UTF-32, if the first bytes of a file show one of them. */
  public static Optional<Charset> wideCharset(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return Optional.of(UTF_32LE);
    }
    if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Optional.of(UTF_32BE);
    }
    // Without a mark, UTF-16 shows in the zero byte beside the first character, which is ASCII.
    if (startsWith(bytes, 0xFF, 0xFE) || (bytes.length > 1 && bytes[0] != 0 && bytes[1] == 0)) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    if (startsWith(bytes, 0xFE, 0xFF) || (bytes.length > 1 && bytes[0] == 0 && bytes[1] != 0)) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    return Optional.empty();
  }

  private static Charset charsetOf(byte[] bytes, String fileName) {
    Optional<Charset> wide = wideCharset(bytes);
    if (wide.isPresent()) {
      return wide.get();
    }
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return UTF_8;
    } catch (CharacterCodingException notUtf8) {
      rejectDamagedUtf8(new String(bytes, UTF_8), fileName);
      return WINDOWS_1252;
    }
  }

  /** Reading a UTF-8 file as Windows-1252 for one stray byte would garble all its accents. */
  private static void rejectDamagedUtf8(String text, String fileName) {
    long invalid = text.chars().filter(c -> c == '\uFFFD').count();
    long valid = text.chars().filter(c -> c >= 128).count() - invalid;
    if (valid >= invalid || text.startsWith("\uFEFF")) {
      long line = text.substring(0, text.indexOf('\uFFFD') + 1).lines().count();
      throw new DefinitionException(
          Position.of(fileName, (int) line),
          "the file is UTF-8, but this line has a character in another encoding. Type it again.");
    }
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> (bytes[i] & 0xFF) == prefix[i]);
  }
}
