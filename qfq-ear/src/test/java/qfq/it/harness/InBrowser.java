package qfq.it.harness;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import qfq.launcher.project.Project;

/**
 * Gives each test a {@link Page} in a fresh session, with URLs relative to {@code /qfq/}. The test
 * fails if it leaves any {@link BrowserProblems}, which it can also take as a parameter.
 */
public final class InBrowser implements ParameterResolver, AfterEachCallback {
  private static final ExtensionContext.Namespace OWN =
      ExtensionContext.Namespace.create(InBrowser.class);
  private static final double TIMEOUT_MILLIS = 20_000;

  private record Tab(Page page, BrowserProblems problems) {}

  /** Signs in through the form, and returns when the next page has loaded. */
  public static void signIn(Page page, String user, String password) {
    page.navigate("login");
    page.locator("[name=username]").fill(user);
    page.locator("[name=password]").fill(password);
    page.locator("[name=password]").press("Enter");
    page.waitForURL(url -> !url.contains("/qfq/login"));
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext test) {
    Class<?> type = parameter.getParameter().getType();
    return type == Page.class || type == BrowserProblems.class;
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext test) {
    Tab tab = test.getStore(OWN).getOrComputeIfAbsent(Tab.class, key -> open(test), Tab.class);
    return parameter.getParameter().getType() == Page.class ? tab.page() : tab.problems();
  }

  @Override
  public void afterEach(ExtensionContext test) {
    Tab tab = test.getStore(OWN).remove(Tab.class, Tab.class);
    if (tab == null) {
      return;
    }
    try {
      List<String> problems = tab.problems().take();
      boolean failed = !problems.isEmpty() || test.getExecutionException().isPresent();
      if (failed && !tab.page().isClosed()) {
        tab.page().screenshot(new Page.ScreenshotOptions().setPath(screenshot(test)));
      }
      if (!problems.isEmpty()) {
        throw new AssertionError("The browser reported:\n" + String.join("\n", problems));
      }
    } finally {
      chromium(test).end(tab.page().context());
    }
  }

  private static Chromium chromium(ExtensionContext test) {
    return test.getRoot()
        .getStore(OWN)
        .getOrComputeIfAbsent(Chromium.class, key -> new Chromium(), Chromium.class);
  }

  private static Tab open(ExtensionContext test) {
    BrowserContext session =
        chromium(test)
            .browser()
            .newContext(
                new Browser.NewContextOptions().setBaseURL(TestServer.get().baseUrl().toString()));
    session.setDefaultTimeout(TIMEOUT_MILLIS);
    BrowserProblems problems = new BrowserProblems(session);
    return new Tab(session.newPage(), problems);
  }

  private static Path screenshot(ExtensionContext test) {
    String name =
        String.join(
            "-",
            TestServer.kind().id(),
            test.getRequiredTestClass().getSimpleName(),
            test.getRequiredTestMethod().getName());
    return Project.current().root().resolve("qfq-ear/target/screenshots/" + name + ".png");
  }
}
