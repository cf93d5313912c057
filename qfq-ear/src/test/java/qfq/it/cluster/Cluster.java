package qfq.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import qfq.host.ChildProcess;
import qfq.host.Deadline;
import qfq.host.Folder;
import qfq.host.Loopback;
import qfq.it.harness.App;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;
import qfq.it.launcher.Script;
import qfq.launcher.Database;
import qfq.launcher.project.Project;
import qfq.mariadb.EmbeddedMariaDb;

/** Two runs of the {@code qfq} script on one new database, and the shipped HAProxy before them. */
final class Cluster {
  static final String READY = "QFQ is ready at ";

  private final Project project = Project.current();
  private final Path folder = project.scratch().resolve("cluster-" + TestServer.kind().id());
  private final List<Script> nodes = new ArrayList<>();
  private final List<String> addresses;
  private final EmbeddedMariaDb database;
  private final int smtpPort;
  private ChildProcess proxy;

  /** Starts the database alone. */
  Cluster(int smtpPort) throws IOException, SQLException {
    this.smtpPort = smtpPort;
    new Folder(folder).delete();
    new Folder(project.root().resolve("qfq-ear/src/test/cluster-app")).copyTo(app());
    database = EmbeddedMariaDb.start(folder.resolve("mariadb"));
    database.createDatabase("qfq");
    sql("SET GLOBAL innodb_lock_wait_timeout = 600");
    Set<String> free = new LinkedHashSet<>();
    while (free.size() < 5) {
      free.add(Loopback.ADDRESS + ":" + Loopback.freePort());
    }
    addresses = List.copyOf(free);
  }

  static Optional<Path> haproxy() {
    return Stream.of((System.getenv("PATH") + ":/usr/sbin").split(File.pathSeparator))
        .map(directory -> Path.of(directory, "haproxy"))
        .filter(Files::isExecutable)
        .findFirst();
  }

  /** Does not wait for them. */
  void startNodes() throws IOException {
    nodes.add(start(1));
    nodes.add(start(2));
  }

  void restart(int node) throws IOException, InterruptedException {
    node(node).close();
    nodes.set(node - 1, start(node));
    node(node).awaitLine(READY);
  }

  private Script start(int node) throws IOException {
    return Script.start(
        folder,
        Map.of(
            "QFQ_DB", database.jdbcUrl("qfq"),
            "QFQ_NODE", String.valueOf(node),
            "SMTP_HOST", Loopback.ADDRESS,
            "SMTP_PORT", String.valueOf(smtpPort)),
        "run",
        "app",
        "--server=" + TestServer.kind().id(),
        "--port=" + url(node).getPort(),
        "--cluster=" + clusterAddress(1) + "," + clusterAddress(2),
        "--node=" + node,
        "--shared=shared");
  }

  void startProxy() throws IOException {
    ProcessBuilder haproxy =
        new ProcessBuilder(
            haproxy().orElseThrow().toString(),
            "-db",
            "-f",
            project.serverConfig("haproxy").resolve("haproxy.cfg").toString());
    haproxy.environment().put("PROXY_BIND", addresses.get(0));
    haproxy.environment().put("PROXY_NODE1", httpAddress(1));
    haproxy.environment().put("PROXY_NODE2", httpAddress(2));
    proxy = ChildProcess.start(haproxy, folder.resolve("haproxy.log"));
    App.eventually(() -> assertThat(new Visitor(url(0)).get("health").status()).isEqualTo(200));
  }

  /** A new visitor, whom the proxy has given to that node. */
  Visitor visitorOn(int node) {
    List<Visitor> tried = new ArrayList<>();
    App.eventually(
        () -> {
          tried.add(0, new Visitor(url(0)));
          assertThat(tried.get(0).get("who").body()).startsWith("node " + node);
        });
    return tried.get(0);
  }

  /** The start page of a node, or with 0 that of the proxy. */
  URI url(int node) {
    return URI.create("http://" + addresses.get(node) + "/qfq/");
  }

  String httpAddress(int node) {
    return addresses.get(node);
  }

  String clusterAddress(int node) {
    return addresses.get(2 + node);
  }

  Script node(int number) {
    return nodes.get(number - 1);
  }

  /** Sends a signal to the application server of a node, and not to its launcher. */
  void signal(int node, String signal) throws IOException, InterruptedException {
    ProcessHandle server =
        node(node)
            .process()
            .descendants()
            .filter(process -> process.info().command().orElse("").endsWith("/java"))
            .findFirst()
            .orElseThrow();
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + signal + " " + server.pid())
                .start()
                .waitFor())
        .isZero();
  }

  Path app() {
    return folder.resolve("app");
  }

  Path shared() {
    return folder.resolve("shared");
  }

  String log(int node) throws IOException {
    Path log = app().resolve(".data/node" + node + "/logs/qfq.log");
    return Files.exists(log) ? Files.readString(log) : "";
  }

  Connection connect() throws IOException, SQLException {
    return Database.parse(database.jdbcUrl("qfq")).connect();
  }

  /** Runs a statement, and gives the first column of a query. */
  List<String> sql(String statement) throws IOException, SQLException {
    try (Connection connection = connect();
        Statement sent = connection.createStatement()) {
      List<String> values = new ArrayList<>();
      ResultSet rows = sent.execute(statement) ? sent.getResultSet() : null;
      while (rows != null && rows.next()) {
        values.add(rows.getString(1));
      }
      return values;
    }
  }

  /** Returns once the nodes have that many such statements under way. */
  void awaitStatements(int count, String pattern) throws IOException, SQLException {
    Deadline deadline = new Deadline(Duration.ofMinutes(10));
    String waiting =
        "SELECT id FROM information_schema.PROCESSLIST WHERE id <> CONNECTION_ID() AND info LIKE '%s'"
            .formatted(pattern);
    while (sql(waiting).size() < count) {
      for (Script node : nodes) {
        assertThat(node.process().isAlive()).as("running after %s", node.output()).isTrue();
      }
      assertThat(deadline.pause()).as("time is left to wait for %s", pattern).isTrue();
    }
  }

  void stop() throws InterruptedException {
    try (database) {
      if (proxy != null) {
        proxy.close();
      }
      nodes.forEach(node -> node.process().destroy());
      for (Script node : nodes) {
        node.close();
      }
    }
  }
}
