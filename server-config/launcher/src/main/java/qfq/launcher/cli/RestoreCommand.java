package qfq.launcher.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import qfq.launcher.backup.Restore;

@Command(
    name = "restore",
    description = "Puts a backup back, while QFQ is stopped. A given database must be empty.")
final class RestoreCommand implements Callable<Integer> {
  @Mixin BackupOptions options = new BackupOptions();

  @Option(
      names = "--replace",
      description = "Moves the embedded database and the files that are there aside.")
  boolean replace;

  @Override
  public Integer call() throws IOException {
    new Restore(
            options.databases.own(),
            options.dataDatabase(),
            options.folder(),
            options.shared(),
            replace,
            System.out)
        .from(options.file);
    return 0;
  }
}
