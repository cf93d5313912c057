package qfq.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.text.Normalizer;
import qfq.error.DefinitionException;
import qfq.error.Position;

/** The one place that turns the bytes of an author's file into text. */
public final class TextFile {
  private TextFile() {}

  /** The {@link #unified} text. A file whose encoding cannot be told is a mistake. */
  public static String decode(byte[] bytes, String fileName) {
    return unified(decodeExactly(bytes, fileName));
  }

  /** Like {@link #decode}, but only a byte order mark is taken away. */
  public static String decodeExactly(byte[] bytes, String fileName) {
    TextEncoding encoding = TextEncoding.of(bytes);
    Charset charset = encoding.charset();
    String text = new String(bytes, charset);
    if (!encoding.isCertain()) {
      throw new DefinitionException(
          Position.of(
              fileName, (int) text.replaceFirst("(?s)[^\\x00-\\x7F].*", " ").lines().count()),
          "the file is not UTF-8, and its encoding cannot be told for certain. It may be "
              + charset
              + ". Save it as UTF-8.");
    }
    int line = text.indexOf('\uFFFD') < 0 ? 0 : firstUnreadableLine(bytes, charset);
    if (line > 0) {
      throw new DefinitionException(
          Position.of(fileName, line),
          "the file is "
              + charset
              + ", but this line has a character in another encoding. Type it again.");
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** The text without a byte order mark, with LF line ends and with composed accents. */
  public static String unified(String decoded) {
    String text = decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
    if (text.endsWith("\u001A")) {
      text = text.substring(0, text.length() - 1);
    }
    return Normalizer.normalize(text.replaceAll("\r+\n|\r", "\n"), Normalizer.Form.NFC);
  }

  /** Whether the bytes are no Unicode. */
  public static boolean needsCodePage(byte[] bytes) {
    return !TextEncoding.of(bytes).isUnicode();
  }

  private static int firstUnreadableLine(byte[] bytes, Charset charset) {
    try {
      return TextEncoding.firstUnreadableLine(new ByteArrayInputStream(bytes), charset);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
