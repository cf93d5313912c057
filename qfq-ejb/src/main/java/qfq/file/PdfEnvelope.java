package qfq.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.pdmodel.encryption.PDEncryption;
import org.apache.pdfbox.pdmodel.encryption.StandardDecryptionMaterial;
import org.apache.pdfbox.pdmodel.encryption.StandardSecurityHandler;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a PDF is cut off or needs a password. It unpacks nothing, because loading a small
 * PDF can fill the heap.
 */
record PdfEnvelope(Path file) {
  private static final int END_BYTES = 1024;
  private static final String END_MARK = "%%EOF";
  private static final String OBJECT_START = "[0-9]\\s[0-9]{1,5}\\sobj\\b";
  private static final int OBJECT_BYTES = 4096;
  private static final int WINDOW_BYTES = 1 << 20;
  private static final Pattern REFERENCE =
      Pattern.compile("([0-9]{1,10})\\s{1,9}[0-9]{1,5}\\s{1,9}R");

  void requireSound() throws IOException {
    long end = endOfLast(END_MARK, 0);
    // Padding or a web server's footer may follow the end. Objects there mean a part that is cut
    // off.
    if (end < 0 || endOfLast(OBJECT_START, end) >= 0) {
      throw PdfFile.damaged(null);
    }
    String encryption = afterLast("/Encrypt\\s{0,9}(?=[0-9<])");
    Matcher reference = REFERENCE.matcher(encryption);
    if (reference.lookingAt()) {
      encryption = afterLast("(?<![0-9])" + reference.group(1) + "\\s{1,9}[0-9]{1,5}\\s{1,9}obj");
    }
    if (!encryption.isEmpty() && needsPassword(encryption, afterLast("/ID\\s{0,9}(?=\\[)"))) {
      throw PdfFile.encrypted(null);
    }
  }

  long bytesAfterEnd() throws IOException {
    long size = Files.size(file);
    long end = endOfLast(END_MARK, Math.max(0, size - END_BYTES));
    if (end < 0) {
      end = endOfLast(END_MARK, 0);
    }
    return end < 0 ? 0 : size - end;
  }

  /** Many PDFs are encrypted only to forbid printing or copying, and open without a password. */
  private static boolean needsPassword(String encryption, String id) {
    try {
      if (!(parse(encryption) instanceof COSDictionary dictionary)) {
        return false;
      }
      String method = dictionary.getNameAsString("Filter");
      if (!"Standard".equals(method)) {
        return method != null;
      }

      COSArray ids = parse(id) instanceof COSArray given ? given : new COSArray();
      new StandardSecurityHandler()
          .prepareForDecryption(
              new PDEncryption(dictionary), ids, new StandardDecryptionMaterial(""));
      return false;
    } catch (IOException | RuntimeException e) {
      return e instanceof InvalidPasswordException;
    }
  }

  private static @Nullable Object parse(String object) throws IOException {
    return new PDFStreamParser(object.getBytes(ISO_8859_1)).parseNextToken();
  }

  /** What follows the last match; empty if there is none. */
  private String afterLast(String regex) throws IOException {
    long end = endOfLast(regex, 0);
    return end < 0 ? "" : read(end, OBJECT_BYTES);
  }

  /** The position after the last match, or -1. */
  private long endOfLast(String regex, long from) throws IOException {
    Pattern pattern = Pattern.compile(regex);
    long end = -1;
    for (long start = from; start < Files.size(file); start += WINDOW_BYTES) {
      Matcher match = pattern.matcher(read(start, WINDOW_BYTES + OBJECT_BYTES));
      while (match.find()) {
        end = start + match.end();
      }
    }
    return end;
  }

  private String read(long start, int length) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(start);
      return new String(in.readNBytes(length), ISO_8859_1);
    }
  }
}
