package qfq.config;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import qfq.error.QfqException;
import qfq.error.Refusal;
import qfq.text.Secrets;
import qfq.text.Tokens;

/** A log with one line for each event, which a visitor's text cannot split or forge. */
public final class EventLog {
  private static final Logger SERVER_LOG = Logger.getLogger("qfq");
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss").withZone(ZoneId.systemDefault());
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\u2028\\u2029]+");
  private static final String ATTACK = "Security: attack detected";
  private static final int LONGEST_LINE = 16_000;

  private final Supplier<LogFile> file;

  /** The file is asked for at each line, because the settings may change. */
  public EventLog(Supplier<LogFile> file) {
    this.file = file;
  }

  public void write(String message) {
    write("-", "-", message);
  }

  public void write(String address, String reference, String message) {
    file.get().append(harmless(head(address, reference) + message));
  }

  /** Writes the line that fail2ban counts against the address. No other method can. */
  public void attack(String address, String reason) {
    // QFQ's own filter takes the last address that stands between two slashes.
    String text = harmless(reason).replace('/', '|');
    file.get().append(harmless(head(address, Tokens.lowerCase(8))) + ATTACK + ". " + text);
  }

  /** Logs a failure and returns the reference by which a visitor can point to it. */
  public String failure(String address, Throwable failure) {
    return failure(address, failure, new Secrets());
  }

  /** As {@link #failure(String, Throwable)}, with the request's passwords and tokens left out. */
  public String failure(String address, Throwable failure, Secrets secrets) {
    String reference = Tokens.lowerCase(8);
    if (failure instanceof QfqException) {
      Throwable cause = failure instanceof Refusal ? failure.getCause() : null;
      write(
          address,
          reference,
          secrets.mask(failure.getMessage() + (cause == null ? "" : " " + cause)));
    } else {
      write(
          address,
          reference,
          "Unexpected failure, detailed in the server log: " + secrets.mask(failure.toString()));
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      SERVER_LOG.log(
          Level.SEVERE,
          "Failure {0}: {1}",
          new Object[] {reference, secrets.mask(trace.toString())});
    }
    return reference;
  }

  private static String head(String address, String reference) {
    return "[" + TIME.format(Instant.now()) + " / " + address + " / " + reference + "] ";
  }

  private static String harmless(String text) {
    String cut = text.length() > LONGEST_LINE ? text.substring(0, LONGEST_LINE) + " ..." : text;
    return (isPrintableAscii(cut) ? cut : CONTROL.matcher(cut).replaceAll(" "))
        .replace(ATTACK, "Security: (quoted) attack detected");
  }

  private static boolean isPrintableAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }
}
