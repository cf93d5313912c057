package qfq.file.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import qfq.file.UnfitFile;
import qfq.text.TextFile;

/** Tells the encoding of a text file that is too large to be held. */
final class CsvEncoding {
  private static final int SAMPLE = 1 << 16;
  // Western text has no such runs of signs and accents, as Chinese or Cyrillic would give.
  private static final Pattern OTHER_CODE_PAGE =
      Pattern.compile(
          "[\\x80-\\xFF]{12}|[\\xA1-\\xBF][\\xC0-\\xFF]{1,2}[\\xA1-\\xBF][\\xC0-\\xFF]");

  private CsvEncoding() {}

  static Charset of(Path file) throws IOException {
    byte[] start;
    try (InputStream in = Files.newInputStream(file)) {
      start = in.readNBytes(SAMPLE);
    }
    Optional<Charset> wide = TextFile.wideCharset(start);
    if (wide.isPresent()) {
      return wide.get();
    }
    long valid = 0;
    long invalid = 0;
    long line = 1;
    long firstInvalid = 0;
    try (Reader text = new InputStreamReader(Files.newInputStream(file), UTF_8)) {
      char[] buffer = new char[SAMPLE];
      for (int read = text.read(buffer); read >= 0; read = text.read(buffer)) {
        for (int i = 0; i < read; i++) {
          line += buffer[i] == '\n' ? 1 : 0;
          if (buffer[i] == '\uFFFD') {
            firstInvalid = invalid++ == 0 ? line : firstInvalid;
          } else if (buffer[i] >= 128) {
            valid++;
          }
        }
      }
    }
    if (invalid > 0 && valid >= invalid) {
      throw new UnfitFile(
          "The file is UTF-8, but line " + firstInvalid + " has a character in another encoding.");
    }
    if (invalid > 0
        && OTHER_CODE_PAGE.matcher(new String(start, StandardCharsets.ISO_8859_1)).find()) {
      throw new UnfitFile(
          "The file's encoding is neither Unicode nor Western European. Please save it as CSV UTF-8.");
    }
    return invalid == 0 ? UTF_8 : Charset.forName("windows-1252");
  }
}
