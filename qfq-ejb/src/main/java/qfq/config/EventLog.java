package qfq.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import qfq.error.QfqException;
import qfq.error.Refusal;
import qfq.text.Tokens;

/** {@code qfq.log}: one line for each problem, which a visitor's text cannot split or forge. */
public final class EventLog {
  private static final Logger SERVER_LOG = Logger.getLogger("qfq");
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss").withZone(ZoneId.systemDefault());
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028\\u2029]+");

  private final Path file;

  public EventLog(Path file) {
    this.file = file;
  }

  public void write(String message) {
    write("-", "-", message);
  }

  public synchronized void write(String address, String reference, String message) {
    String entry =
        "[%s / %s / %s] %s".formatted(TIME.format(Instant.now()), address, reference, message);
    String line = CONTROL.matcher(entry).replaceAll(" ");
    try {
      Files.createDirectories(file.getParent());
      Files.write(
          file,
          (line + "\n").getBytes(UTF_8),
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    } catch (IOException e) {
      SERVER_LOG.log(Level.WARNING, "Cannot write to " + file + ": " + line, e);
    }
  }

  /** Logs a failure and returns the reference by which a visitor can point to it. */
  public String failure(String address, Throwable failure) {
    String reference = Tokens.lowerCase(8);
    if (failure instanceof QfqException) {
      Throwable cause = failure instanceof Refusal ? failure.getCause() : null;
      write(address, reference, failure.getMessage() + (cause == null ? "" : " " + cause));
    } else {
      write(address, reference, "Unexpected failure, detailed in the server log: " + failure);
      SERVER_LOG.log(Level.SEVERE, "Failure " + reference, failure);
    }
    return reference;
  }
}
