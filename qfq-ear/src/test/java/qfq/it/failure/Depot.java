package qfq.it.failure;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import qfq.host.Folder;
import qfq.host.Loopback;
import qfq.it.harness.App;
import qfq.it.harness.TestServer;
import qfq.launcher.DataFolder;
import qfq.launcher.Database;
import qfq.launcher.HttpAddress;
import qfq.launcher.Instance;
import qfq.launcher.RunOptions;
import qfq.launcher.project.Project;
import qfq.mariadb.EmbeddedMariaDb;

/** The app {@code src/test/depot} on a server, a database and a mail server that tests may end. */
final class Depot implements AutoCloseable {
  static final String USER = "clerk";
  static final String PASSWORD = TestServer.ADMIN_PASSWORD;

  private final Project project = Project.current();
  private final Path folder;
  private GreenMail smtp;
  private EmbeddedMariaDb mariaDb;
  private RunOptions run;
  private Instance instance;

  /** Its files and logs stay in {@code .build/<name>-<server>} after the run. */
  Depot(String name) {
    folder = project.scratch().resolve(name + "-" + TestServer.kind().id());
  }

  void start(Map<String, String> variables) throws IOException {
    new Folder(folder).delete();
    Files.createDirectories(folder);
    smtp = new GreenMail(new ServerSetup(Loopback.freePort(), Loopback.ADDRESS, "smtp"));
    smtp.start();
    startDatabase();
    mariaDb.createDatabase("qfq");
    Map<String, String> environment = new HashMap<>(variables);
    environment.put("QFQ_ADMIN_PASSWORD", PASSWORD);
    environment.put("QFQ_SMTP_PORT", String.valueOf(smtp.getSmtp().getPort()));
    run =
        new RunOptions(
            project.root().resolve("qfq-ear/src/test/depot"),
            new DataFolder(folder.resolve("data")),
            TestServer.kind(),
            HttpAddress.of(Loopback.ADDRESS, Loopback.freePort()),
            Optional.of(Database.parse(mariaDb.jdbcUrl("qfq"))),
            environment);
    startServer();
    sql("INSERT INTO fe_users (username, password) SELECT '" + USER + "', password FROM fe_users");
  }

  void startServer() throws IOException {
    instance = new Instance(project, run);
    instance.claim();
    instance.start();
  }

  void killServer() throws IOException {
    kill(server());
    instance.close();
  }

  ProcessHandle server() throws IOException {
    return supervised(run.data().serverPid(), "java");
  }

  /** On the port that it had before, if it has run. Does nothing while it runs. */
  void startDatabase() throws IOException {
    if (mariaDb == null || !mariaDb.isAlive()) {
      mariaDb =
          EmbeddedMariaDb.start(
              folder.resolve("mariadb"),
              folder.resolve("mariadb.log"),
              mariaDb == null ? OptionalInt.empty() : OptionalInt.of(mariaDb.port()));
      // Tests hold statements up, for longer on a slow machine.
      try (Connection connection = DriverManager.getConnection(mariaDb.jdbcUrl("mysql"));
          Statement statement = connection.createStatement()) {
        statement.execute("SET GLOBAL innodb_lock_wait_timeout = 600");
      } catch (SQLException e) {
        throw new IOException(e);
      }
    }
  }

  void stopDatabase() {
    mariaDb.close();
  }

  void killDatabase() throws IOException {
    kill(supervised(folder.resolve("mariadb/pid"), "mariadbd"));
    mariaDb.close();
  }

  URI url() {
    return run.http().baseUrl();
  }

  Path data() {
    return run.data().path();
  }

  Database database() {
    return run.database().orElseThrow();
  }

  List<String> sql(String statement) {
    return App.sql(database(), statement);
  }

  /** The subjects of the mails that have arrived. */
  List<String> mails() throws MessagingException {
    List<String> subjects = new ArrayList<>();
    for (Message message : smtp.getReceivedMessages()) {
      subjects.add(message.getSubject());
    }
    return subjects;
  }

  @Override
  public void close() throws IOException {
    if (instance != null) {
      instance.close();
    }
    if (mariaDb != null) {
      mariaDb.close();
    }
    if (smtp != null) {
      smtp.stop();
    }
  }

  /** A pid file names the shell that watches over the program. */
  private static ProcessHandle supervised(Path pidFile, String program) throws IOException {
    return ProcessHandle.of(Long.parseLong(Files.readString(pidFile).split(" ")[0]))
        .orElseThrow()
        .children()
        .filter(child -> child.info().command().orElse("").endsWith("/" + program))
        .findFirst()
        .orElseThrow();
  }

  private static void kill(ProcessHandle process) {
    process.destroyForcibly();
    process.onExit().join();
  }
}
