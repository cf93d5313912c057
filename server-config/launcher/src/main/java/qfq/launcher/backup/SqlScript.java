package qfq.launcher.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.SecureRandom;
import java.sql.SQLException;
import java.util.HexFormat;

/**
 * A file of statements, which MariaDB's own client can run too. Each ends at a line that holds a
 * random delimiter, so reading it back takes no SQL parser.
 */
final class SqlScript {
  private static final String DECLARATION = "DELIMITER ";

  private final OutputStream out;
  private final String delimiter =
      "$$" + HexFormat.of().toHexDigits(new SecureRandom().nextLong(), 12);

  SqlScript(OutputStream out) throws IOException {
    this.out = out;
    out.write((DECLARATION + delimiter + "\n").getBytes(UTF_8));
  }

  void add(CharSequence statement) throws IOException {
    out.write((statement + "\n" + delimiter + "\n").getBytes(UTF_8));
  }

  static void run(InputStream script, SqlConnection sql) throws IOException {
    InputStream in = new BufferedInputStream(script);
    String end = "\n" + upTo("\n", in).substring(DECLARATION.length()) + "\n";
    for (String statement = upTo(end, in); !statement.isEmpty(); statement = upTo(end, in)) {
      try {
        sql.execute(statement);
      } catch (SQLException e) {
        String start = statement.lines().findFirst().orElse("");
        throw new IOException(
            "The database refuses \"%.80s\": %s".formatted(start, e.getMessage()), e);
      }
    }
  }

  /** The text before the next {@code end}, which holds a line break only as its first and last. */
  private static String upTo(String end, InputStream in) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    int matched = 0;
    for (int next = in.read(); next >= 0; next = in.read()) {
      text.write(next);
      matched = next == end.charAt(matched) ? matched + 1 : next == '\n' ? 1 : 0;
      if (matched == end.length()) {
        return new String(text.toByteArray(), 0, text.size() - matched, UTF_8);
      }
    }
    if (text.size() > 0) {
      throw new IOException("The SQL in the backup ends in the middle of a statement.");
    }
    return "";
  }
}
