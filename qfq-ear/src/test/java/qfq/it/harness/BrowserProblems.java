package qfq.it.harness;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import java.util.ArrayList;
import java.util.List;

/** The uncaught script errors and the violations of the Content-Security-Policy in a session. */
public final class BrowserProblems {
  private static final String REPORT_VIOLATIONS =
      """
      document.addEventListener('securitypolicyviolation', event => window.reportCspViolation(
          `${event.effectiveDirective} blocked ${event.blockedURI} on ${event.documentURI}`));
      """;
  private static final double DELIVERY_MILLIS = 50;

  private final BrowserContext session;
  private final List<String> problems = new ArrayList<>();

  BrowserProblems(BrowserContext session) {
    this.session = session;
    session.onWebError(error -> problems.add("Uncaught: " + error.error()));
    session.exposeFunction("reportCspViolation", report -> problems.add("CSP: " + report[0]));
    session.addInitScript(REPORT_VIOLATIONS);
  }

  /** The problems so far. Taken ones no longer fail the test. */
  public List<String> take() {
    // Playwright delivers events only while one of its methods runs.
    for (Page page : session.pages()) {
      page.waitForTimeout(DELIVERY_MILLIS);
    }
    List<String> taken = List.copyOf(problems);
    problems.clear();
    return taken;
  }
}
