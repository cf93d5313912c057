package qfq.launcher.cli;

import java.io.IOException;
import java.nio.file.FileSystemException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The command line. A mistake gets one line and a non-zero exit status. */
@Command(
    name = "qfq",
    description = "Runs, creates and tests QFQ applications.",
    subcommands = {
      RunCommand.class,
      NewCommand.class,
      GenerateCommand.class,
      CheckCommand.class,
      ExportCommand.class,
      BackupCommand.class,
      RestoreCommand.class,
      TestCommand.class,
      BenchCommand.class
    })
public final class Main {
  @CommandLine.Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  public static void main(String[] arguments) {
    // The driver would print every refused connection beside the launcher's own line.
    System.setProperty("mariadb.logging.disable", "true");
    System.exit(commandLine().execute(arguments.length == 0 ? new String[] {"-h"} : arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((mistake, arguments) -> refuse(mistake))
        .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, command));
  }

  private static int refuse(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    String name = command.getCommandSpec().qualifiedName();
    command.getErr().println(mistake.getMessage() + ". See '" + name + " --help'.");
    return CommandLine.ExitCode.USAGE;
  }

  private static int report(Exception failure, CommandLine command) throws Exception {
    if (!(failure instanceof IOException)) {
      throw failure;
    }
    // The message of a file system's failure is often the path alone.
    boolean bare = failure instanceof FileSystemException;
    command.getErr().println(bare ? "A file cannot be used: " + failure : failure.getMessage());
    return CommandLine.ExitCode.SOFTWARE;
  }
}
