package qfq.launcher.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "generate",
    description = "Writes a list page and a form for each table of schema/, --data-db or --db.")
final class GenerateCommand implements Callable<Integer> {
  @Mixin AppOptions options = new AppOptions();

  @Parameters(index = "1..*", paramLabel = "TABLE", description = "The tables (default: all).")
  List<String> tables = new ArrayList<>();

  @Option(names = "--force", description = "Replaces files that exist.")
  boolean force;

  @Override
  public Integer call() throws IOException {
    return options.command("generate", force, tables).runOn(options.database());
  }
}
