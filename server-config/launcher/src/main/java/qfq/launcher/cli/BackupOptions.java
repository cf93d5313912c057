package qfq.launcher.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import qfq.launcher.DataDatabase;
import qfq.launcher.DataFolder;
import qfq.launcher.Database;

/** What backup and restore have in common: the options that the instance is run with. */
final class BackupOptions {
  @Parameters(index = "0", paramLabel = "APP", description = "The app folder.")
  Path app = Path.of("");

  @Parameters(index = "1", paramLabel = "FILE", description = "The backup, a ZIP file.")
  Path file = Path.of("");

  @Mixin DatabaseOptions databases = new DatabaseOptions();

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The data folder (default: APP/.data).")
  @Nullable Path data;

  @Option(
      names = "--shared",
      paramLabel = "DIR",
      description = "The shared folder of several nodes.")
  @Nullable Path shared;

  DataFolder folder() throws IOException {
    if (!Files.isDirectory(app)) {
      throw new IOException("There is no app folder " + app + ".");
    }
    if (shared != null && databases.own().isEmpty()) {
      throw new IOException("--shared needs --db, as the nodes do.");
    }
    return new DataFolder(
        (data == null ? app.resolve(".data") : data).toAbsolutePath().normalize());
  }

  Path shared() throws IOException {
    return shared == null ? folder().path() : shared.toAbsolutePath().normalize();
  }

  Optional<Database> dataDatabase() throws IOException {
    return databases.data().map(DataDatabase::database);
  }
}
