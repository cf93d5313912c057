package qfq.cron;

/**
 * How a run ended.
 *
 * @param status {@code Ok}, or a text that begins with {@code Error}
 */
public record Outcome(String status, String output) {
  private static final int KEPT_CHARACTERS = 4000;

  public Outcome {
    status = shortened(status);
    output = shortened(output);
  }

  public static Outcome ok(String output) {
    return new Outcome("Ok", output);
  }

  public static Outcome error(String reason, String output) {
    return new Outcome("Error - " + reason, output);
  }

  private static String shortened(String text) {
    return text.codePointCount(0, text.length()) <= KEPT_CHARACTERS
        ? text
        : text.substring(0, text.offsetByCodePoints(0, KEPT_CHARACTERS)) + "…";
  }
}
