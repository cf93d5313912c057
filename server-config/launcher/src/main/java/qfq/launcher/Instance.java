package qfq.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qfq.host.ChildProcess;
import qfq.host.FolderLock;
import qfq.launcher.project.Project;
import qfq.launcher.server.Server;
import qfq.mariadb.EmbeddedMariaDb;

/** One QFQ: a database and a server with the EAR. Failures are worded for the user. */
public final class Instance implements AutoCloseable {

  private final Project project;
  private final RunOptions run;
  private final Started started = new Started();
  private @Nullable EmbeddedMariaDb embedded;
  private @Nullable Database database;
  private @Nullable ServerProcess process;

  public Instance(Project project, RunOptions run) {
    this.project = project;
    this.run = run;
  }

  /** Takes the data folder, and refuses whatever can be refused before anything is started. */
  public void claim() throws IOException {
    if (!Files.isDirectory(run.app())) {
      throw new IOException(
          "There is no app folder " + run.app() + ". The command 'qfq new' creates one.");
    }
    run.server().requireFitJdk();
    FolderLock lock = run.data().claim();
    started.add(lock::close);
    // After a killed launcher, its server may still hold the port for a moment.
    ChildProcess.awaitPredecessor(run.data().serverPid());
    run.http().requireFree();
    if (run.node().isPresent()) {
      run.node().get().prepare();
    }
    if (run.database().isPresent()) {
      run.database().get().requireReachable();
    }
  }

  /** Starts what {@link #claim} has cleared the way for, and returns when QFQ is ready. */
  public void start() throws IOException {
    database = run.database().isPresent() ? run.database().get() : startEmbeddedDatabase();
    Server server =
        run.server().in(run.data().server(run.server()), run.data().logs(), project, run.node());
    process = new ServerProcess(run, server, database, project.ear());
    started.add(process::stop);
    process.awaitReady();
  }

  public Database database() {
    return Objects.requireNonNull(database, "The instance has not been started.");
  }

  /** Fails if the server or the embedded database has ended. */
  public void requireRunning() throws IOException {
    if (embedded != null && !embedded.isAlive()) {
      throw new IOException("The embedded MariaDB has stopped (see " + run.data().logs() + ")");
    }
    if (process != null) {
      process.requireAlive();
    }
  }

  public boolean isClosed() {
    return started.isStopped();
  }

  /** Stops the server, then the database. Any thread may call this, at any time. */
  @Override
  public void close() throws IOException {
    started.stop();
  }

  private Database startEmbeddedDatabase() throws IOException {
    DataFolder data = run.data();
    embedded = EmbeddedMariaDb.start(data.database(), data.logs().resolve("mariadb.log"));
    started.add(embedded::close);
    embedded.createDatabase(DataFolder.DATABASE_NAME);
    return Database.parse(embedded.jdbcUrl(DataFolder.DATABASE_NAME));
  }
}
