package qfq.launcher.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import qfq.host.Archive;
import qfq.host.Cache;

/** The places in the checkout, or in the unpacked archive. */
public record Project(Path root) {
  /** The checkout that the script, or Maven in a test run, names. */
  public static Project current() {
    String root = System.getProperty("qfq.project");
    if (root == null) {
      throw new IllegalStateException("The system property qfq.project must name the checkout.");
    }
    return new Project(Path.of(root).toAbsolutePath().normalize());
  }

  public Path ear() {
    return root.resolve(hasSources() ? "qfq-ear/target/qfq.ear" : "qfq.ear");
  }

  public Path unpackedEar() throws IOException {
    if (hasSources()) {
      return root.resolve("qfq-ear/target/qfq");
    }
    String state = Files.size(ear()) + "-" + Files.getLastModifiedTime(ear()).toMillis();
    return Cache.ofUser().folder("ear-" + state, folder -> new Archive(ear()).unpack("", folder));
  }

  public void requireSources(String command) throws IOException {
    if (!hasSources()) {
      throw new IOException(
          "The command '" + command + "' needs QFQ's sources, which the archive does not hold.");
    }
  }

  public Path demo() {
    return root.resolve("examples/conference");
  }

  public Path starter() {
    return root.resolve("server-config/launcher/starter");
  }

  /** The files that tests add to the demo. */
  public Path testOverlay() {
    return root.resolve("qfq-ear/src/test/app");
  }

  public Path serverConfig(String server) {
    return root.resolve("server-config").resolve(server);
  }

  /** State of this checkout that outlives {@code mvn clean}. Git ignores it. */
  public Path scratch() {
    return root.resolve(".build");
  }

  public ProcessBuilder maven(String... arguments) {
    ProcessBuilder maven = new ProcessBuilder("mvn", "--batch-mode", "--no-transfer-progress");
    maven.command().addAll(List.of(arguments));
    return maven.directory(root.toFile());
  }

  private boolean hasSources() {
    return Files.isDirectory(root.resolve("qfq-ear"));
  }
}
