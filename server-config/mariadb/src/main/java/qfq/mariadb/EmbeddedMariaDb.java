package qfq.mariadb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import qfq.host.Cache;
import qfq.host.ChildProcess;
import qfq.host.Deadline;
import qfq.host.Folder;
import qfq.host.FolderLock;
import qfq.host.LogTail;
import qfq.host.Loopback;

/** A MariaDB server on a free loopback port. It ends with this JVM at the latest. */
public final class EmbeddedMariaDb implements AutoCloseable {
  private static final Duration RECOVERY_TIME = Duration.ofMinutes(5);
  private static final int PORT_ATTEMPTS = 3;

  private final FolderLock lock;
  private final ChildProcess process;
  private final int port;
  private final String password;

  private EmbeddedMariaDb(FolderLock lock, ChildProcess process, int port, String password) {
    this.lock = lock;
    this.process = process;
    this.port = port;
    this.password = password;
  }

  /** Starts a server on the tables in {@code dataDir}, which the first start creates. */
  public static EmbeddedMariaDb start(Path dataDir) throws IOException {
    return start(dataDir, dataDir.resolve("mariadb.log"));
  }

  /** The same, with the server's log in a place of the caller's choice. */
  public static EmbeddedMariaDb start(Path dataDir, Path log) throws IOException {
    return start(dataDir, log, OptionalInt.empty());
  }

  /** The same on a given port, where the clients of an earlier server will look for it. */
  public static EmbeddedMariaDb start(Path dataDir, Path log, OptionalInt port) throws IOException {
    return start(dataDir, log, port, List.of());
  }

  /** The same with further options of the server. */
  public static EmbeddedMariaDb start(
      Path dataDir, Path log, OptionalInt port, List<String> options) throws IOException {
    Storage storage = new Storage(new Folder(dataDir.toAbsolutePath()).createPrivate());
    FolderLock lock =
        FolderLock.tryAcquire(storage.root())
            .orElseThrow(() -> new IOException("Another MariaDB is using " + dataDir + "."));
    try {
      Binaries binaries = Binaries.unpackInto(Cache.ofUser());
      storage.prepare(binaries, log);
      for (int attempt = 1; ; attempt++) {
        try {
          return launch(binaries, storage, log, lock, port.orElse(Loopback.freePort()), options);
        } catch (StartFailure e) {
          // Another process may take a free port before MariaDB binds it.
          if (!e.isAboutThePort() || attempt == PORT_ATTEMPTS) {
            throw e;
          }
        }
      }
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Creates the database unless it exists. */
  public void createDatabase(String name) {
    try (Connection connection = DriverManager.getConnection(jdbcUrl(""));
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE DATABASE IF NOT EXISTS `" + name.replace("`", "``") + "`");
    } catch (SQLException e) {
      throw new IllegalStateException("The database " + name + " cannot be created.", e);
    }
  }

  /** The URL of a database, with the credentials of an account that may do everything. */
  public String jdbcUrl(String database) {
    return jdbcUrl(port, password, database);
  }

  /** The same for the server that another process runs on these tables, if one does. */
  public static Optional<String> runningIn(Path dataDir, String database) throws IOException {
    Optional<FolderLock> free = FolderLock.tryAcquire(dataDir);
    if (free.isPresent()) {
      free.get().close();
      return Optional.empty();
    }
    Storage storage = new Storage(dataDir);
    return Optional.of(
        jdbcUrl(
            Integer.parseInt(Files.readString(storage.portFile())), storage.password(), database));
  }

  private static String jdbcUrl(int port, String password, String database) {
    return "jdbc:mariadb://%s:%s/%s?user=%s&password=%s"
        .formatted(Loopback.ADDRESS, port, database, Storage.USER, password);
  }

  public int port() {
    return port;
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** Shuts the server down cleanly and returns when it has ended. */
  @Override
  public void close() {
    process.close();
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static EmbeddedMariaDb launch(
      Binaries binaries, Storage storage, Path log, FolderLock lock, int port, List<String> options)
      throws IOException {
    String password = storage.password();
    Files.writeString(storage.portFile(), String.valueOf(port));
    List<String> command = binaries.server(storage.tables(), storage.scratch());
    command.addAll(
        List.of(
            "--bind-address=" + Loopback.ADDRESS,
            "--port=" + port,
            // The path of a Unix socket may hold only about 100 characters, so there is none.
            "--socket=",
            "--skip-name-resolve",
            "--innodb-flush-log-at-trx-commit=1",
            "--max-allowed-packet=128M",
            "--local-infile=0",
            "--secure-file-priv=" + storage.scratch()));
    command.addAll(options);
    LogTail output = new LogTail(log);
    ChildProcess process =
        ChildProcess.start(new ProcessBuilder(command), log, storage.root().resolve("pid"));
    try {
      EmbeddedMariaDb server = new EmbeddedMariaDb(lock, process, port, password);
      server.awaitConnections(output, log);
      return server;
    } catch (IOException e) {
      process.close();
      throw e;
    }
  }

  private void awaitConnections(LogTail output, Path log) throws IOException {
    Deadline deadline = new Deadline(RECOVERY_TIME);
    while (true) {
      try {
        DriverManager.getConnection(jdbcUrl("") + "&connectTimeout=2000").close();
        return;
      } catch (SQLException e) {
        if (String.valueOf(e.getSQLState()).startsWith("28")) {
          throw new IOException("The embedded MariaDB refuses the password in its folder.", e);
        }
        if (!process.isAlive() || !deadline.pause()) {
          throw new StartFailure(output.newLines(), log);
        }
      }
    }
  }
}
