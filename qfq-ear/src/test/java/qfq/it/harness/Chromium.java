package qfq.it.harness;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.PlaywrightException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The machine's own Chromium, driven by Playwright. */
public final class Chromium implements AutoCloseable {
  private static final List<String> NAMES =
      List.of("chromium", "chromium-browser", "google-chrome", "google-chrome-stable");
  private static final List<String> OFFLINE =
      List.of(
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-gpu",
          "--disable-quic",
          "--disable-sync",
          "--no-first-run");

  private static final long CLOSING_SECONDS = 20;

  private final Path executable = find();
  private final Playwright playwright =
      Playwright.create(
          new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
  private Browser browser;
  private ProcessHandle process;

  public Browser browser() {
    if (browser == null || !browser.isConnected()) {
      browser =
          playwright
              .chromium()
              .launch(
                  new BrowserType.LaunchOptions()
                      .setExecutablePath(executable)
                      // Chromium refuses to run its sandbox as root.
                      .setChromiumSandbox(!"root".equals(System.getProperty("user.name")))
                      .setArgs(OFFLINE));
      process = processOf(browser);
    }
    return browser;
  }

  /**
   * Chromium now and then never ends a session, and Playwright waits without a limit. Then it is
   * replaced.
   */
  void end(BrowserContext session) {
    ProcessHandle running = process;
    CompletableFuture<Void> watch =
        CompletableFuture.runAsync(
            running::destroyForcibly,
            CompletableFuture.delayedExecutor(CLOSING_SECONDS, TimeUnit.SECONDS));
    try {
      session.close();
    } catch (PlaywrightException e) {
      if (!watch.isDone()) {
        throw e;
      }
    } finally {
      if (!watch.cancel(false)) {
        browser = null;
      }
    }
  }

  @Override
  public void close() {
    playwright.close();
  }

  private static ProcessHandle processOf(Browser browser) {
    CDPSession tools = browser.newBrowserCDPSession();
    try {
      return tools.send("SystemInfo.getProcessInfo").getAsJsonArray("processInfo").asList().stream()
          .map(each -> each.getAsJsonObject())
          .filter(each -> each.get("type").getAsString().equals("browser"))
          .findFirst()
          .flatMap(each -> ProcessHandle.of(each.get("id").getAsLong()))
          .orElseThrow();
    } finally {
      tools.detach();
    }
  }

  private static Path find() {
    return Optional.ofNullable(System.getenv("QFQ_CHROMIUM"))
        .map(Path::of)
        .or(Chromium::onPath)
        .filter(Files::isExecutable)
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "Chromium was not found. Install it (on Debian: apt-get install chromium), or"
                        + " set QFQ_CHROMIUM to the program of a Chromium or Chrome."));
  }

  private static Optional<Path> onPath() {
    List<String> folders =
        List.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator));
    return NAMES.stream()
        .flatMap(name -> folders.stream().map(folder -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
