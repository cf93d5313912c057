package qfq.launcher.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "check",
    description =
        "Finds mistakes in forms and pages. Without --db or --data-db, it builds a scratch database from schema/.")
final class CheckCommand implements Callable<Integer> {
  @Mixin AppOptions options = new AppOptions();

  @Override
  public Integer call() throws IOException {
    return options.command("check", false, List.of()).runOn(options.database());
  }
}
