package qfq.file.sheet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import qfq.file.UnfitFile;
import qfq.text.TextEncoding;

/** Tells the encoding of a text file that is too large to be held. */
final class CsvEncoding {
  private CsvEncoding() {}

  static Charset of(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file);
        InputStream again = Files.newInputStream(file)) {
      TextEncoding encoding = TextEncoding.of(in);
      if (!encoding.isCertain()
          || TextEncoding.firstUnreadableLine(again, encoding.charset()) > 0) {
        throw new UnfitFile("The file's encoding cannot be told. Please save it as CSV UTF-8.");
      }
      return encoding.charset();
    }
  }
}
