package qfq.report.column;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.file.DataFiles;
import qfq.store.Value;
import qfq.template.Scope;

/**
 * {@code _exec}: runs a program that the settings allow, without a shell, and prints its output.
 */
final class ExecColumn implements SpecialColumn {
  private static final int MOST_OUTPUT = 1024 * 1024;
  private static final Set<String> KEPT_VARIABLES = Set.of("PATH", "LANG", "LC_ALL", "TZ");

  @Override
  public Value render(Value value, Scope scope, Position position) {
    List<String> words = CommandLine.words(value, position);
    if (words.isEmpty()) {
      return Value.EMPTY;
    }
    Settings settings = scope.visit().settings();
    if (!settings.list(Setting.EXEC_ALLOWED).contains(words.get(0))) {
      throw new DefinitionException(
          position, "the program \"" + words.get(0) + "\" is not in the setting execAllowed.");
    }
    try {
      DataFiles files = scope.visit().facility(DataFiles.class);
      Path output = Files.createTempFile(files.own("tmp"), "exec", "");
      try {
        return Value.stored(
            scope
                .visit()
                .sql()
                .once(
                    "_exec " + words,
                    () ->
                        run(
                            words,
                            Files.createDirectories(files.root()),
                            output,
                            settings.number(Setting.MAX_EXEC_SECONDS))));
      } finally {
        Files.delete(output);
      }
    } catch (IOException e) {
      throw new DefinitionException(position, String.valueOf(e.getMessage()), e);
    }
  }

  private static String run(List<String> words, Path folder, Path output, int seconds)
      throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectOutput(output.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    // The server's environment holds the password of the database.
    builder.environment().keySet().retainAll(KEPT_VARIABLES);
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(seconds, TimeUnit.SECONDS)) {
        throw new IOException(
            "the program ran longer than " + seconds + " s, the setting maxExecSeconds.");
      }
      try (InputStream printed = Files.newInputStream(output)) {
        return (process.exitValue() == 0 ? "" : "[" + process.exitValue() + "] ")
            + new String(printed.readNBytes(MOST_OUTPUT), UTF_8).stripTrailing();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("the request was interrupted.", e);
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
