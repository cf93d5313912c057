package qfq.launcher.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import qfq.launcher.Database;
import qfq.launcher.EngineCommand;
import qfq.launcher.project.Project;

/** What generate, check and export have in common. */
final class AppOptions {
  @Parameters(index = "0", paramLabel = "APP", description = "The app folder.")
  Path app = Path.of("");

  @Option(
      names = "--db",
      paramLabel = "JDBC_URL",
      description = "An existing MariaDB (default: QFQ_DB).")
  @Nullable String db = System.getenv("QFQ_DB");

  Optional<Database> database() throws IOException {
    return db == null ? Optional.empty() : Optional.of(Database.parse(db));
  }

  EngineCommand command(String name, boolean overwrite, List<String> tables) {
    return new EngineCommand(
        Project.current(), name, app.toAbsolutePath().normalize(), overwrite, tables);
  }
}
