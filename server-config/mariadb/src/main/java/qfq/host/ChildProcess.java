package qfq.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A long-running program that ends with this JVM, even if the JVM is killed. */
public final class ChildProcess implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(40);

  private final Process supervisor;

  private ChildProcess(Process supervisor) {
    this.supervisor = supervisor;
  }

  /** Starts the program and appends its output to {@code log}. */
  public static ChildProcess start(ProcessBuilder program, Path log) throws IOException {
    return start(program.redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile())));
  }

  /** Starts the program, whose output the caller reads from {@link #output}. */
  public static ChildProcess start(ProcessBuilder program) throws IOException {
    List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", supervisorScript(), "qfq"));
    command.addAll(program.command());
    return new ChildProcess(program.command(command).redirectErrorStream(true).start());
  }

  /**
   * Starts the program and names it in {@code pidFile}, on which the caller holds the only claim. A
   * predecessor named there is waited for, and ended if it does not leave.
   */
  public static ChildProcess start(ProcessBuilder program, Path log, Path pidFile)
      throws IOException {
    awaitPredecessor(pidFile);
    ChildProcess child = start(program, log);
    Files.writeString(pidFile, identity(child.supervisor.toHandle()));
    return child;
  }

  /** Waits for the process that {@code pidFile} names, which a killed parent left shutting down. */
  public static void awaitPredecessor(Path pidFile) throws IOException {
    if (!Files.exists(pidFile)) {
      return;
    }
    String recorded = Files.readString(pidFile);
    if (recorded.matches("\\d{1,18} .*")) {
      ProcessHandle.of(Long.parseLong(recorded.substring(0, recorded.indexOf(' '))))
          .filter(process -> identity(process).equals(recorded))
          .ifPresent(ChildProcess::awaitEnd);
    }
    Files.delete(pidFile);
  }

  public boolean isAlive() {
    return supervisor.isAlive();
  }

  public BufferedReader output() {
    return supervisor.inputReader(UTF_8);
  }

  /** Waits for the program to end by itself, and gives its exit status. */
  public int awaitExit() {
    return supervisor.onExit().join().exitValue();
  }

  /** Asks the program to stop and returns when it has. */
  @Override
  public void close() {
    try {
      supervisor.getOutputStream().close();
    } catch (IOException e) {
      supervisor.descendants().forEach(ProcessHandle::destroy);
    }
    awaitEnd(supervisor.toHandle());
  }

  // Process ids are reused, so the id alone could name a stranger.
  private static String identity(ProcessHandle process) {
    return process.pid() + " " + process.info().startInstant().orElseGet(Instant::now);
  }

  private static void awaitEnd(ProcessHandle process) {
    try {
      process.onExit().get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static String supervisorScript() throws IOException {
    try (InputStream script =
        Objects.requireNonNull(ChildProcess.class.getResourceAsStream("supervise.sh"))) {
      return new String(script.readAllBytes(), UTF_8).replaceAll("(?m)^\\s*#.*\\n", "");
    }
  }
}
