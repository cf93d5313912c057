package qfq.launcher.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The totals that Surefire and Failsafe print, picked out of Maven's output. */
public final class TestCounts {
  private static final Pattern STEP = Pattern.compile("--- \\S+ \\((\\S+)\\) @ (\\S+) ---");
  private static final Pattern TOTAL =
      Pattern.compile("Tests run: (\\d+), Failures: \\d+, Errors: \\d+, Skipped: \\d+$");

  private final List<String> totals = new ArrayList<>();
  private String step = "";

  public void read(String line) {
    Matcher start = STEP.matcher(line);
    Matcher total = TOTAL.matcher(line);
    if (start.find()) {
      boolean unitTests = start.group(1).equals("default-test");
      step = unitTests ? start.group(2) : start.group(2) + " on " + start.group(1);
    } else if (total.find() && !total.group(1).equals("0")) {
      totals.add(step + ": " + total.group());
    }
  }

  /** One line for each runner that ran a test. */
  public List<String> totals() {
    return List.copyOf(totals);
  }
}
