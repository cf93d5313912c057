package qfq.launcher.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import qfq.launcher.DataFolder;
import qfq.launcher.Database;
import qfq.launcher.backup.Backup;
import qfq.mariadb.EmbeddedMariaDb;

@Command(
    name = "backup",
    description = "Writes the database and the stored files to one file. QFQ may keep running.")
final class BackupCommand implements Callable<Integer> {
  private static final Pattern FURTHER_DATABASE =
      Pattern.compile("(?m)^\\s*+DB_[0-9]++_(NAME|URL)");

  @Mixin BackupOptions options = new BackupOptions();

  @Override
  public Integer call() throws IOException {
    DataFolder folder = options.folder();
    Optional<Database> given = options.databases.own();
    if (given.isPresent()) {
      // A node's own folder has no files, and a backup without them would look whole.
      if (!Files.isDirectory(options.shared().resolve("journal"))) {
        throw new IOException(
            "QFQ has kept no files in "
                + options.shared()
                + ". Name their folder with --data or --shared.");
      }
      write(given.get());
      return 0;
    }
    if (!Files.isDirectory(folder.database())) {
      throw new IOException(
          "There is no database in " + folder.path() + ". Name one with --data or --db.");
    }
    Optional<String> running =
        EmbeddedMariaDb.runningIn(folder.database(), DataFolder.DATABASE_NAME);
    if (running.isPresent()) {
      write(Database.parse(running.get()));
    } else {
      try (EmbeddedMariaDb started = EmbeddedMariaDb.start(folder.database())) {
        write(Database.parse(started.jdbcUrl(DataFolder.DATABASE_NAME)));
      }
    }
    return 0;
  }

  private void write(Database own) throws IOException {
    new Backup(own, options.dataDatabase(), options.shared(), System.out).writeTo(options.file);
    Path settings = options.app.resolve("qfq.properties");
    if (Files.exists(settings)
        && FURTHER_DATABASE.matcher(Files.readString(settings, ISO_8859_1)).find()) {
      System.out.println(
          "warning: The further databases in qfq.properties are left out. --data-db takes one in.");
    }
  }
}
