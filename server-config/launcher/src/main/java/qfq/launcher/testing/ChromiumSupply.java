package qfq.launcher.testing;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import qfq.host.Cache;
import qfq.host.Folder;
import qfq.host.Task;
import qfq.launcher.project.Artifact;

/**
 * Finds a Chromium for the browser tests, or gets one.
 *
 * @param mayInstall whether this is root on Debian, whose package is then preferred
 */
public record ChromiumSupply(Map<String, String> environment, boolean mayInstall, Cache cache) {
  public static final String VARIABLE = "QFQ_CHROMIUM";

  private static final List<String> NAMES =
      List.of("chromium", "chromium-browser", "google-chrome", "google-chrome-stable");
  private static final List<String> DOWNLOADED_NAMES =
      List.of("chrome", "Chromium", "Google Chrome for Testing");
  private static final String ADVICE =
      " Install Chromium or Chrome, or name one in " + VARIABLE + ".";

  public static ChromiumSupply ofThisMachine() throws IOException {
    // Ubuntu's package of that name installs a snap, which runs in no container.
    Path release = Path.of("/etc/os-release");
    boolean isDebian = Files.exists(release) && Files.readAllLines(release).contains("ID=debian");
    return new ChromiumSupply(
        System.getenv(),
        isDebian && "root".equals(System.getProperty("user.name")),
        Cache.ofUser());
  }

  /** The one that is named, on the PATH, or downloaded earlier. */
  public Optional<Path> find() throws IOException {
    String named = environment.getOrDefault(VARIABLE, "");
    if (!named.isEmpty()) {
      if (!isProgram(Path.of(named))) {
        throw new IOException(VARIABLE + " names " + named + ", which is no program.");
      }
      return Optional.of(Path.of(named).toAbsolutePath());
    }
    Optional<Path> installed = NAMES.stream().flatMap(this::onPath).findFirst();
    Path downloads = cache.path(downloadName());
    return installed.isPresent() || !Files.isDirectory(downloads)
        ? installed
        : programIn(downloads);
  }

  public Path findOrGet() throws IOException {
    Optional<Path> found = find();
    if (found.isPresent()) {
      return found.get();
    }
    Optional<Path> apt = onPath("apt-get").findFirst().filter(unused -> mayInstall);
    try {
      if (apt.isPresent()) {
        install(apt.get());
      } else {
        download();
      }
    } catch (IOException e) {
      throw new IOException(e.getMessage() + "." + ADVICE, e);
    }
    return find().orElseThrow(() -> new IOException("Chromium is still missing." + ADVICE));
  }

  private void install(Path apt) throws IOException {
    System.out.println("Installing Debian's packages chromium and iproute2");
    new Task(
            "apt-get could not read the package lists",
            new ProcessBuilder(apt.toString(), "update"))
        .run();
    ProcessBuilder install =
        new ProcessBuilder(
            apt.toString(), "install", "--yes", "--no-install-recommends", "chromium", "iproute2");
    install.environment().put("DEBIAN_FRONTEND", "noninteractive");
    new Task("apt-get could not install Chromium", install).run();
  }

  private void download() throws IOException {
    System.out.println("Downloading Playwright's Chromium to " + cache.path(downloadName()));
    String classPath =
        String.join(
            File.pathSeparator,
            Artifact.PLAYWRIGHT.jar(cache).toString(),
            Artifact.PLAYWRIGHT_DRIVER.jar(cache).toString(),
            Artifact.PLAYWRIGHT_BUNDLE.jar(cache).toString());
    ProcessBuilder playwright =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            classPath,
            "com.microsoft.playwright.CLI",
            "install",
            "--no-shell",
            "chromium");
    cache.folder(
        downloadName(),
        folder -> {
          playwright.environment().put("PLAYWRIGHT_BROWSERS_PATH", folder.toString());
          new Task("Playwright could not download Chromium", playwright).run();
          Path program =
              programIn(folder)
                  .orElseThrow(() -> new IOException("Playwright's download holds no Chromium"));
          new Task(
                  "The downloaded Chromium does not start; it may lack libraries of the system",
                  new ProcessBuilder(program.toString(), "--version"))
              .run();
        });
  }

  private static String downloadName() {
    return Artifact.PLAYWRIGHT.release() + "-chromium";
  }

  private static Optional<Path> programIn(Path folder) throws IOException {
    return new Folder(folder)
        .entries().stream()
            .filter(file -> DOWNLOADED_NAMES.contains(String.valueOf(file.getFileName())))
            .filter(ChromiumSupply::isProgram)
            .findFirst();
  }

  private Stream<Path> onPath(String name) {
    return Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .map(folder -> Path.of(folder, name).toAbsolutePath())
        .filter(ChromiumSupply::isProgram);
  }

  private static boolean isProgram(Path file) {
    return Files.isRegularFile(file) && Files.isExecutable(file);
  }
}
