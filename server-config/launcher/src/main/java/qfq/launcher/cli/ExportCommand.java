package qfq.launcher.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import qfq.launcher.DataFolder;
import qfq.launcher.EngineCommand;

@Command(
    name = "export",
    description = "Writes the forms, pages and jobs in the database back to their files.")
final class ExportCommand implements Callable<Integer> {
  @Mixin AppOptions options = new AppOptions();

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The data folder with the embedded database (default: APP/.data).")
  @Nullable Path data;

  @Override
  public Integer call() throws IOException {
    EngineCommand export = options.command("export", false, List.of());
    return options.database().isPresent()
        ? export.runOn(options.database())
        : export.runOn(
            new DataFolder(data == null ? export.app().resolve(".data") : data.toAbsolutePath()));
  }
}
