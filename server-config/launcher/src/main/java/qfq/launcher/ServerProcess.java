package qfq.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import qfq.host.ChildProcess;
import qfq.host.Deadline;
import qfq.host.LogTail;
import qfq.launcher.server.FailureCause;
import qfq.launcher.server.HotFolder;
import qfq.launcher.server.Server;

/** The running application server, and what it says when it fails. */
final class ServerProcess {

  private static final Duration HEALTH_TIME = Duration.ofSeconds(10);

  private final RunOptions run;
  private final Server server;
  private final String archive;
  private final Path consoleFile;
  private final LogTail console;
  private final LogTail log;
  private final ChildProcess process;

  ServerProcess(RunOptions run, Server server, Database database, Path ear) throws IOException {
    this.run = run;
    this.server = server;
    this.archive = ear.getFileName().toString();
    this.consoleFile = run.data().logs().resolve("server-console.log");
    ProcessBuilder java = new ServerJvm(run, database).command(server);
    server.deploy(ear);
    this.console = new LogTail(consoleFile);
    this.log = new LogTail(server.log());
    this.process = ChildProcess.start(java, consoleFile, run.data().serverPid());
  }

  void awaitReady() throws IOException {
    Deadline deployment = new Deadline(Server.START_TIME);
    while (server.state(archive) == HotFolder.State.NOT_DEPLOYED) {
      requireAlive();
      if (!deployment.pause()) {
        throw failure("did not deploy QFQ in " + Server.START_TIME.toMinutes() + " minutes");
      }
    }
    if (server.state(archive) == HotFolder.State.FAILED) {
      throw failure("could not deploy QFQ");
    }
    awaitHealth();
  }

  void requireAlive() throws IOException {
    if (!process.isAlive()) {
      throw failure("has stopped");
    }
  }

  void stop() {
    process.close();
  }

  private void awaitHealth() throws IOException {
    HealthProbe probe = new HealthProbe(run.http().baseUrl());
    Deadline deadline = new Deadline(HEALTH_TIME);
    for (Optional<String> problem = probe.problem();
        problem.isPresent();
        problem = probe.problem()) {
      requireAlive();
      if (!deadline.pause()) {
        throw new IOException("QFQ is not ready: " + problem.get().replaceAll("\\s+", " "));
      }
    }
  }

  private IOException failure(String what) throws IOException {
    // The log is written in the background, and complete only when the server has ended.
    stop();
    List<String> logged = log.newLines();
    // A JVM that refuses its options never gets to write a log.
    Optional<String> cause =
        logged.isEmpty() ? console.newLines().stream().findFirst() : FailureCause.in(logged);
    return new IOException(
        "%s %s%s (see %s)"
            .formatted(
                run.server().title(),
                what,
                cause.map(text -> ": " + text).orElse(""),
                logged.isEmpty() ? consoleFile : server.log()));
  }
}
