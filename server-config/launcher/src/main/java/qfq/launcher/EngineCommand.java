package qfq.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import qfq.host.Folder;
import qfq.launcher.project.Project;
import qfq.mariadb.EmbeddedMariaDb;

/** A command that the engine carries out on an app folder, with a database but without a server. */
public record EngineCommand(
    Project project,
    String name,
    Path app,
    boolean overwrite,
    List<String> tables,
    Optional<DataDatabase> dataDatabase) {

  /**
   * Returns the exit status. Without a database, it uses an empty one that is removed afterwards.
   */
  public int runOn(Optional<Database> given) throws IOException {
    requireApp();
    if (dataDatabase.isPresent()) {
      dataDatabase.get().requireReachable();
    }
    if (given.isPresent()) {
      given.get().requireReachable();
      return run(given.get().jdbcUrl(), "given");
    }
    Path folder = Files.createTempDirectory("qfq-scratch");
    try (EmbeddedMariaDb scratch = EmbeddedMariaDb.start(folder)) {
      scratch.createDatabase(DataFolder.DATABASE_NAME);
      return run(scratch.jdbcUrl(DataFolder.DATABASE_NAME), "scratch");
    } finally {
      new Folder(folder).delete();
    }
  }

  /** Uses the embedded database of an instance, whether that is running or not. */
  public int runOn(DataFolder data) throws IOException {
    requireApp();
    if (!Files.isDirectory(data.database())) {
      throw new IOException(
          "There is no database in " + data.path() + ". Name one with --data or --db.");
    }
    Optional<String> running = EmbeddedMariaDb.runningIn(data.database(), DataFolder.DATABASE_NAME);
    if (running.isPresent()) {
      return run(running.get(), "given");
    }
    try (EmbeddedMariaDb started = EmbeddedMariaDb.start(data.database())) {
      return run(started.jdbcUrl(DataFolder.DATABASE_NAME), "given");
    }
  }

  private void requireApp() throws IOException {
    if (!Files.isDirectory(app)) {
      throw new IOException(
          "There is no app folder " + app + ". The command 'qfq new' creates one.");
    }
  }

  private int run(String jdbcUrl, String kind) throws IOException {
    // The launcher's own class path adds what a server would: the driver, JSON and the APIs.
    String classPath =
        String.join(
            File.pathSeparator,
            project.unpackedEar().resolve("qfq-ejb.jar").toString(),
            project.unpackedEar().resolve("lib") + File.separator + "*",
            System.getProperty("java.class.path"));
    ProcessBuilder engine =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            classPath,
            "qfq.command.Commands",
            name,
            app.toString(),
            kind,
            String.valueOf(overwrite));
    engine.command().addAll(tables);
    engine.environment().put("QFQ_DB", jdbcUrl);
    if (dataDatabase.isPresent()) {
      engine.environment().put(DataDatabase.VARIABLE, dataDatabase.get().database().location());
      engine.environment().putAll(dataDatabase.get().settingsFor(app, System.getenv()));
    }
    return engine.inheritIO().start().onExit().join().exitValue();
  }
}
