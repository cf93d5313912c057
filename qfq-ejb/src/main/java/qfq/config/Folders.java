package qfq.config;

import java.nio.file.Path;
import java.util.Optional;

/**
 * Where this installation keeps things.
 *
 * @param app the author's definitions, if they come from files
 * @param data what this node writes for itself: logs
 * @param shared what every node has to see: uploads, their journal and the outbox
 */
public record Folders(Optional<Path> app, Path data, Path shared) {
  public Folders(Optional<Path> app, Path data) {
    this(app, data, data);
  }

  public static Folders fromEnvironment() {
    Path data =
        named("qfq.data", "QFQ_DATA").orElse(Path.of(System.getProperty("user.home"), ".qfq"));
    return new Folders(
        named("qfq.app", "QFQ_APP"), data, named("qfq.shared", "QFQ_SHARED").orElse(data));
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
