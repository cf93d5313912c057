package qfq.it.launcher;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import qfq.host.Folder;
import qfq.host.Loopback;
import qfq.it.harness.App;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;
import qfq.launcher.Database;
import qfq.mariadb.EmbeddedMariaDb;

/** A new app is run, killed, run again and stopped. Starts are slow, so the tests share them. */
@EnabledOnOs(OS.LINUX)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LifeCycleIT {
  private static final String APP = "my shop";
  private static final String READY = "QFQ is ready at ";

  private Path directory;
  private Path data;
  private int port;
  private Script running;

  @BeforeAll
  void runANewApp(@TempDir Path scratch) throws Exception {
    directory = scratch;
    data = scratch.resolve(APP).resolve(".data");
    port = Loopback.freePort();
    try (Script creation = Script.start(directory, Map.of(), "new", APP)) {
      assertThat(creation.awaitExit()).isZero();
    }
    run();
  }

  @AfterAll
  void stop() throws InterruptedException {
    if (running != null) {
      running.close();
    }
  }

  @Test
  @Order(1)
  void printedUrlAnswers() throws IOException {
    String url = "http://127.0.0.1:" + port + "/qfq/";

    assertThat(running.output()).contains(READY + url);
    assertThat(new Visitor(URI.create(url)).get("health").status()).isEqualTo(200);
  }

  @Test
  @Order(2)
  void onlyHttpAndTheDatabaseListenAndOnlyOnLoopback() throws IOException {
    assertThat(Sockets.openedBy(running.processes()))
        .hasSize(2)
        .contains("127.0.0.1:" + port)
        .allMatch(address -> address.startsWith("127.0.0.1:"));
  }

  @Test
  @Order(3)
  void databasePasswordIsInNoCommandLineAndNoLog() throws IOException {
    for (ProcessHandle process : running.processes()) {
      assertThat(Path.of("/proc/" + process.pid() + "/cmdline"))
          .content(ISO_8859_1)
          .doesNotContain(databasePassword());
    }
    assertThat(new Folder(data.resolve("logs")).entries())
        .contains(data.resolve("logs/server.log"), data.resolve("logs/mariadb.log"))
        .filteredOn(Files::isRegularFile)
        .allSatisfy(log -> assertThat(log).content(ISO_8859_1).doesNotContain(databasePassword()));
  }

  @Test
  @Order(4)
  void newLinesOfTheProblemLogReachTheConsole() throws IOException {
    Files.writeString(data.resolve("logs/qfq.log"), "pages/ü.qfqr:1: early\n", CREATE, APPEND);

    assertThat(running.awaitLine("pages/ü.qfqr")).endsWith("early");
  }

  @Test
  @Order(5)
  void killedLauncherLeavesNoProcessAndLosesNoRow() throws Exception {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE Survivor AS SELECT 'still here' AS note");
    }
    List<ProcessHandle> before = running.processes();
    Files.writeString(data.resolve("initial-admin-password"), "left for the launcher\n");

    running.process().destroyForcibly().waitFor();
    run();

    assertThat(before).allSatisfy(LifeCycleIT::ends);
    try (Connection connection = connect();
        ResultSet row = connection.createStatement().executeQuery("SELECT note FROM Survivor")) {
      assertThat(row.next()).isTrue();
      assertThat(row.getString(1)).isEqualTo("still here");
    }
  }

  @Test
  @Order(6)
  void restartPrintsAWaitingPasswordOnceAndNoOldProblems() throws IOException {
    assertThat(running.output())
        .containsSubsequence(
            "The password of admin is left for the launcher", running.awaitLine(READY))
        .noneMatch(line -> line.endsWith("early"));
    assertThat(data.resolve("initial-admin-password")).doesNotExist();
  }

  @Test
  @Order(7)
  void aBackupOfTheRunningAppIsRestoredElsewhereOnly() throws Exception {
    Files.writeString(Files.createDirectories(data.resolve("files")).resolve("kept.txt"), "kept");

    assertThat(outputOf("backup", APP, "shop.zip")).startsWith("Wrote shop.zip");
    assertThat(outputOf("restore", APP, "shop.zip", "--replace")).contains("is in use");
    assertThat(outputOf("restore", APP, "shop.zip", "--data=copy")).startsWith("Restored");

    assertThat(directory.resolve("copy/files/kept.txt")).hasContent("kept");
    try (EmbeddedMariaDb copy = EmbeddedMariaDb.start(directory.resolve("copy/mariadb"))) {
      assertThat(App.sql(Database.parse(copy.jdbcUrl("qfq")), "SELECT QBAR(note) FROM Survivor"))
          .containsExactly("still here");
    }
  }

  @Test
  @Order(8)
  void sigtermLeavesNoProcess() throws Exception {
    List<ProcessHandle> processes = running.processes();

    running.close();

    assertThat(processes).hasSizeGreaterThan(2).allSatisfy(LifeCycleIT::ends);
    assertThat(data.resolve("logs/mariadb.log")).content().endsWith("Shutdown complete\n");
  }

  private String outputOf(String... arguments) throws Exception {
    try (Script script = Script.start(directory, Map.of(), arguments)) {
      script.awaitExit();
      return String.join("\n", script.output());
    }
  }

  private void run() throws IOException {
    String server = TestServer.kind().id();
    running = Script.start(directory, Map.of(), "run", APP, "--port=" + port, "--server=" + server);
    running.awaitLine(READY);
  }

  private Connection connect() throws Exception {
    String address =
        Sockets.openedBy(running.processes()).stream()
            .filter(socket -> !socket.endsWith(":" + port))
            .findFirst()
            .orElseThrow();
    return DriverManager.getConnection(
        "jdbc:mariadb://" + address + "/qfq", "qfq", databasePassword());
  }

  private String databasePassword() throws IOException {
    return Files.readString(data.resolve("mariadb/password"));
  }

  private static void ends(ProcessHandle process) {
    assertThat(process.onExit()).succeedsWithin(Duration.ofSeconds(10));
  }
}
