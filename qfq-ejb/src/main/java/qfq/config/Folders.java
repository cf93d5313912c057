package qfq.config;

import java.nio.file.Path;
import java.util.Optional;

/**
 * Where this installation keeps things.
 *
 * @param app the author's definitions, if they come from files
 * @param data what the application writes: logs and uploads
 */
public record Folders(Optional<Path> app, Path data) {
  public static Folders fromEnvironment() {
    return new Folders(
        named("qfq.app", "QFQ_APP"),
        named("qfq.data", "QFQ_DATA").orElse(Path.of(System.getProperty("user.home"), ".qfq")));
  }

  public Path logs() {
    return data.resolve("logs");
  }

  private static Optional<Path> named(String property, String variable) {
    return Optional.ofNullable(System.getProperty(property, System.getenv(variable)))
        .filter(name -> !name.isBlank())
        .map(name -> Path.of(name).toAbsolutePath().normalize());
  }
}
