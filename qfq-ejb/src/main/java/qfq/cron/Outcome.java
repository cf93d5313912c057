package qfq.cron;

/**
 * How a run ended.
 *
 * @param status {@code Ok}, or a text that begins with {@code Error}
 * @param stillDue whether nothing has run, so that the job waits for another try
 */
public record Outcome(String status, String output, boolean stillDue) {
  private static final int KEPT_CHARACTERS = 4000;

  public Outcome {
    status = shortened(status);
    output = shortened(output);
  }

  public static Outcome ok(String output) {
    return new Outcome("Ok", output, false);
  }

  public static Outcome error(String reason, String output) {
    return new Outcome("Error - " + reason, output, false);
  }

  static Outcome notStarted(String reason) {
    return new Outcome("Error - " + reason, "", true);
  }

  boolean isFailure() {
    return status.startsWith("Error");
  }

  private static String shortened(String text) {
    return text.codePointCount(0, text.length()) <= KEPT_CHARACTERS
        ? text
        : text.substring(0, text.offsetByCodePoints(0, KEPT_CHARACTERS)) + "…";
  }
}
