package qfq.host;

import java.io.IOException;
import java.nio.file.Path;

/**
 * A file that Maven fetches, with the user's mirrors and proxy: {@code group:name:version:type}.
 */
public record MavenArtifact(String coordinates) {
  // With its version, because there may be no project that names one.
  private static final String COPY = "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy";

  /** Puts it into a folder that holds no Maven project. */
  public void fetchInto(Path folder) throws IOException {
    ProcessBuilder maven =
        new ProcessBuilder(
            "mvn",
            "--batch-mode",
            "--quiet",
            COPY,
            "-Dartifact=" + coordinates,
            "-DoutputDirectory=" + folder);
    new Task("Maven could not fetch " + coordinates, maven.directory(folder.toFile())).run();
  }
}
