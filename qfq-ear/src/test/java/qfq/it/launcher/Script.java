package qfq.it.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import qfq.host.Deadline;
import qfq.launcher.project.Project;

/** One call of the real {@code qfq} script. */
record Script(Process process, Path outputFile) implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  static Script start(Path directory, Map<String, String> environment, String... arguments)
      throws IOException {
    ProcessBuilder script = new ProcessBuilder(Project.current().root().resolve("qfq").toString());
    script.command().addAll(List.of(arguments));
    script.environment().keySet().removeIf(name -> name.matches("QFQ_(?!CACHE).*"));
    // A build now would delete the classes of the running tests.
    script.environment().put("QFQ_BUILD", "skip");
    script.environment().putAll(environment);
    return start(script, directory);
  }

  static Script start(ProcessBuilder script, Path directory) throws IOException {
    Path output = Files.createTempFile(directory, "output", ".txt");
    script.directory(directory.toFile()).redirectErrorStream(true).redirectOutput(output.toFile());
    return new Script(script.start(), output);
  }

  List<String> output() throws IOException {
    return Files.readAllLines(outputFile);
  }

  int awaitExit() throws InterruptedException {
    if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
      throw new AssertionError("The script is still running.");
    }
    return process.exitValue();
  }

  /** The first line of output that starts so. */
  String awaitLine(String start) throws IOException {
    Deadline deadline = new Deadline(PATIENCE);
    while (true) {
      boolean running = process.isAlive();
      for (String line : output()) {
        if (line.startsWith(start)) {
          return line;
        }
      }
      if (!running || !deadline.pause()) {
        throw new AssertionError("No line starts with '" + start + "' in " + output());
      }
    }
  }

  /** The launcher and everything below it. */
  List<ProcessHandle> processes() {
    return Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
  }

  @Override
  public void close() throws InterruptedException {
    process.destroy();
    awaitExit();
  }
}
