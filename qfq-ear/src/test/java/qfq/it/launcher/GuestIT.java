package qfq.it.launcher;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import qfq.host.Loopback;
import qfq.it.harness.App;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;
import qfq.launcher.Database;
import qfq.mariadb.EmbeddedMariaDb;

/** QFQ on a database whose owner has a table and a function with names that QFQ uses too. */
@EnabledOnOs(OS.LINUX)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class GuestIT {
  private static final String EVERYTHING =
      "SELECT CONCAT(TABLE_NAME, '.', COLUMN_NAME) FROM information_schema.COLUMNS WHERE TABLE_SCHEMA = DATABASE()"
          + " UNION SELECT ROUTINE_DEFINITION FROM information_schema.ROUTINES WHERE ROUTINE_SCHEMA = DATABASE()";

  private Path folder;
  private EmbeddedMariaDb mariaDb;
  private Database office;
  private String url;

  @BeforeAll
  void createTheOffice(@TempDir Path scratch) throws Exception {
    folder = scratch;
    mariaDb = EmbeddedMariaDb.start(folder.resolve("office-db"));
    mariaDb.createDatabase("office");
    url = mariaDb.jdbcUrl("office");
    office = Database.parse(url);
    App.sql(office, "CREATE TABLE Form (id INT AUTO_INCREMENT PRIMARY KEY, code VARCHAR(20))");
    App.sql(office, "INSERT INTO Form (code) VALUES ('W-2')");
    App.sql(office, "CREATE FUNCTION strip_tags(s TEXT) RETURNS TEXT DETERMINISTIC RETURN 'mine'");
    qfq(0, "new", "--empty", "app");
  }

  @AfterAll
  void nothingWasAdded() {
    try {
      assertThat(App.sql(office, EVERYTHING)).containsOnly("Form.id", "Form.code", "RETURN 'mine'");
    } finally {
      mariaDb.close();
    }
  }

  @Test
  void neitherTheStarterNorTheDemoMovesIn() throws Exception {
    qfq(0, "new", "starter");

    assertThat(qfq(1, "run", "starter", "--data-db=" + url))
        .singleElement()
        .asString()
        .contains("table Task", "qfq new --empty");
    assertThat(qfq(1, "run", "--data-db", url)).singleElement().asString().contains("The demo");
  }

  @Test
  void theToolsWorkBesideTheDataButNotInIt() throws Exception {
    qfq(0, "new", "--empty", "tools");
    assertThat(qfq(1, "generate", "tools", "--db", url))
        .singleElement()
        .asString()
        .contains("the table Form, the function strip_tags");

    assertThat(qfq(0, "generate", "tools", "--data-db", url)).hasSize(3);
    assertThat(qfq(0, "check", "tools", "--data-db", url))
        .containsExactly("Checked 3 definitions. Errors: 0. Warnings: 0.");
  }

  @Test
  @EnabledIfSystemProperty(named = "qfq.soak", matches = "true")
  void aStartInTheDatabaseStopsWithTheClash() throws Exception {
    assertThat(
            qfq(
                1,
                "run",
                "app",
                "--db",
                url,
                "--port",
                "" + Loopback.freePort(),
                "--server",
                TestServer.kind().id()))
        .hasSize(3)
        .anyMatch(line -> line.contains("the table Form, the function strip_tags"));
  }

  @Test
  @EnabledIfSystemProperty(named = "qfq.it.server", matches = "wildfly")
  void anAppReadsAndSavesBesideTheData() throws Exception {
    int port = Loopback.freePort();
    try (Script running =
        Script.start(folder, Map.of(), "run", "app", "--port", "" + port, "--data-db", url)) {
      running.awaitLine("QFQ is ready");
      Visitor visitor = new Visitor(URI.create("http://127.0.0.1:" + port + "/qfq/"));

      assertThat(visitor.get("./").uri().getPath()).isEqualTo("/qfq/login");

      Files.writeString(
          folder.resolve("app/forms/code.json"),
          "{\"tableName\": \"Form\", \"permitNew\": \"always\", \"restMethod\": \"post\", \"FormElement_ff\": [{\"name\": \"code\"}]}");
      Files.writeString(
          folder.resolve("app/pages/codes.qfqr"),
          "# @access public\n# @layout none\n10.sql = SELECT QLEFT(code, 2), strip_tags(code) FROM Form WHERE id = 1");
      App.eventually(() -> assertThat(visitor.get("codes").body()).isEqualTo("W-...mine"));
      App.eventually(() -> assertThat(visitor.get("rest/code").status()).isEqualTo(405));
      visitor.send(
          visitor
              .request("rest/code")
              .header("Content-Type", "application/json")
              .POST(HttpRequest.BodyPublishers.ofString("{\"code\": \"W-4\"}")));
      assertThat(App.sql(office, "SELECT code FROM Form ORDER BY id"))
          .containsExactly("W-2", "W-4");
      for (ProcessHandle process : running.processes()) {
        assertThat(Path.of("/proc/" + process.pid() + "/cmdline"))
            .content(ISO_8859_1)
            .doesNotContain(office.password());
      }
    }
  }

  private List<String> qfq(int status, String... arguments)
      throws IOException, InterruptedException {
    try (Script script = Script.start(folder, Map.of(), arguments)) {
      assertThat(script.awaitExit()).as("%s", script.output()).isEqualTo(status);
      return script.output();
    }
  }
}
