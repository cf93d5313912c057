package qfq.launcher.server;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds in a server's log the line that best says why it failed. */
public final class FailureCause {
  private static final Pattern ERROR = Pattern.compile("\\b(ERROR|SEVERE|FATAL)\\b");
  private static final Pattern RECORD_START = Pattern.compile("\\[?\\d{4}-\\d\\d-\\d\\d[ T].*");
  private static final String CAUSED_BY = "Caused by: ";
  private static final int MAX_LENGTH = 400;

  private FailureCause() {}

  /** The innermost cause of the first error that has one, or else the first error's message. */
  public static Optional<String> in(List<String> log) {
    String message = "";
    String cause = "";
    boolean inError = false;
    for (String line : log) {
      if (RECORD_START.matcher(line).matches()) {
        if (!cause.isEmpty()) {
          break;
        }
        inError = ERROR.matcher(line).find();
      }
      if (inError && line.startsWith(CAUSED_BY)) {
        cause = line.substring(CAUSED_BY.length());
      } else if (inError && message.isEmpty()) {
        message = withoutHeader(line);
      } else if (inError && message.endsWith("failure description: {")) {
        // WildFly gives the substance of such an error in the next line.
        message = line.strip().replaceFirst(",$", "");
      }
    }
    String best = cause.isEmpty() ? message : cause;
    return Optional.of(best.substring(0, Math.min(best.length(), MAX_LENGTH)))
        .filter(text -> !text.isEmpty());
  }

  // WildFly's message follows the thread's name; Payara's is on the next line, in double brackets.
  private static String withoutHeader(String line) {
    if (line.endsWith("[[")) {
      return "";
    }
    return line.replaceFirst("^\\d{4}-.*?] \\(.*?\\) ", "").replaceFirst("]]$", "").strip();
  }
}
