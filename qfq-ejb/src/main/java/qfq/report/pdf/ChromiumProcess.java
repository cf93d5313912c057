package qfq.report.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.Refusal;

/**
 * Runs one Chromium without a network, within {@code maxPdfSeconds} and {@code maxPdfProcesses}.
 */
record ChromiumProcess(PrintJob job) {
  private static final List<String> NAMES =
      List.of(
          "chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe");
  private static final List<String> FLAGS =
      List.of(
          "--headless",
          "--disable-gpu",
          "--disable-dev-shm-usage",
          "--disable-extensions",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--no-proxy-server",
          // No name and no address leads anywhere.
          "--host-resolver-rules=MAP * ~NOTFOUND",
          "--no-pdf-header-footer");
  private static final int LOGGED_CHARACTERS = 1000;
  private static final Turns TURNS = new Turns();

  /** The limit is a setting and may change, which rules out a semaphore. */
  private static final class Turns {
    private int running;

    synchronized boolean take(int most, long deadline) throws InterruptedException {
      while (running >= most) {
        if (deadline - System.nanoTime() <= 0) {
          return false;
        }
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
      running++;
      return true;
    }

    synchronized void release() {
      running--;
      notifyAll();
    }
  }

  /**
   * @param scriptMilliseconds how far the page's clock runs before it is printed
   */
  Path print(Path html, int scriptMilliseconds) throws IOException {
    Settings settings = job.visit().settings();
    Path pdf = job.newFile(".pdf");
    List<String> command = new ArrayList<>(List.of(program(settings)));
    command.addAll(FLAGS);
    if (System.getProperty("user.name").equals("root")) {
      // Chromium refuses to start its sandbox as root.
      command.add("--no-sandbox");
    }
    command.add("--user-data-dir=" + job.folder().resolve("profile"));
    command.add("--virtual-time-budget=" + scriptMilliseconds);
    command.add("--print-to-pdf=" + pdf);
    command.add(html.toUri().toString());

    int seconds = settings.number(Setting.MAX_PDF_SECONDS);
    int most = settings.number(Setting.MAX_PDF_PROCESSES);
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    try {
      if (!TURNS.take(most, deadline)) {
        throw unavailable(
            "Other PDFs are being made, and the setting maxPdfProcesses allows "
                + most
                + " at once. Please try again.",
            null);
      }
      try {
        run(command, pdf, deadline, seconds);
        return pdf;
      } finally {
        TURNS.release();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw unavailable("The PDF was cancelled.", e);
    }
  }

  private void run(List<String> command, Path pdf, long deadline, int seconds)
      throws IOException, InterruptedException {
    Path log = job.newFile(".log");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    // The server's environment holds passwords, and its user may have no home.
    builder
        .environment()
        .keySet()
        .removeIf(name -> !name.matches("(?i)PATH|TMPDIR|LANG|LC_.*|TZ|SystemRoot"));
    builder.environment().put("HOME", job.folder().toString());
    Process process = builder.start();
    try {
      if (!process.waitFor(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
        throw unavailable(
            "The PDF took longer than " + seconds + " s, the setting maxPdfSeconds.", null);
      }
    } finally {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
      process.waitFor();
    }
    if (Files.size(pdf) == 0) {
      String output = new String(Files.readAllBytes(log), UTF_8);
      throw unavailable(
          "Chromium has made no PDF.",
          new IOException(output.substring(Math.max(0, output.length() - LOGGED_CHARACTERS))));
    }
  }

  private static String program(Settings settings) {
    String named = settings.text(Setting.PDF_CHROMIUM);
    Stream<File> candidates =
        named.isEmpty()
            ? NAMES.stream()
                .flatMap(
                    name ->
                        Stream.of(
                                Objects.requireNonNullElse(System.getenv("PATH"), "")
                                    .split(File.pathSeparator))
                            .map(folder -> new File(folder, name)))
            : Stream.of(new File(named));
    return candidates
        .filter(file -> file.isFile() && file.canExecute())
        .findFirst()
        .orElseThrow(
            () ->
                unavailable(
                    "The setting pdfEngine asks for Chromium, which was not found. Install it, or give its path in the setting pdfChromium.",
                    null))
        .getPath();
  }

  private static Refusal unavailable(String message, @Nullable Throwable cause) {
    return new Refusal(Refusal.Reason.UNAVAILABLE, message, cause);
  }
}
