package qfq.launcher.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import qfq.launcher.Database;
import qfq.launcher.EngineCommand;
import qfq.launcher.project.Project;

/** What generate, check and export have in common. */
final class AppOptions {
  @Parameters(index = "0", paramLabel = "APP", description = "The app folder.")
  Path app = Path.of("");

  @Mixin DatabaseOptions databases = new DatabaseOptions();

  Optional<Database> database() throws IOException {
    return databases.own();
  }

  EngineCommand command(String name, boolean overwrite, List<String> tables) throws IOException {
    return new EngineCommand(
        Project.current(),
        name,
        app.toAbsolutePath().normalize(),
        overwrite,
        tables,
        databases.data());
  }
}
