package qfq.it.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetupTest;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.host.Folder;
import qfq.host.Loopback;
import qfq.it.harness.App;
import qfq.it.harness.Visitor;
import qfq.launcher.project.Project;
import qfq.mariadb.EmbeddedMariaDb;

/** Opens the database, the files and the app folder that each version has left. */
@DisabledIfSystemProperty(
    named = "qfq.it.server",
    matches = "payara",
    disabledReason = "What is stored does not depend on the server.")
@ParameterizedClass
@ValueSource(strings = {"0.1.0", "0.2.0"})
class UpgradeIT {
  private static final Path VERSIONS =
      Project.current().root().resolve("qfq-ear/src/test/versions");
  private static final String TITLE = "Bärlauch & O'Hara <1>";
  private static final GreenMail SMTP = new GreenMail(ServerSetupTest.SMTP.dynamicPort());

  @TempDir static Path scratch;
  private static EmbeddedMariaDb database;
  private static Script running;
  private static URI url;

  @Parameter String version;

  @BeforeParameterizedClassInvocation
  static void start(String version) throws Exception {
    Path stored = VERSIONS.resolve(version);
    Path folder = Files.createDirectory(scratch.resolve(version));
    new Folder(stored).copyTo(folder);
    database = EmbeddedMariaDb.start(folder.resolve("mariadb"));
    database.createDatabase("qfq");
    // The server finds the end of a function's body itself.
    sql(
        Files.readString(stored.resolve("database.sql"))
            .replaceAll("(?m)^DELIMITER .*$", "")
            .replace(";;", ";"));
    SMTP.start();
    running =
        Script.start(
            folder,
            Map.of(
                "QFQ_DB",
                database.jdbcUrl("qfq"),
                "SMTP_HOST",
                Loopback.ADDRESS,
                "SMTP_PORT",
                String.valueOf(SMTP.getSmtp().getPort())),
            "run",
            "app",
            "--data=data",
            "--port=" + Loopback.freePort());
    url = URI.create(running.awaitLine("QFQ is ready at ").replaceFirst(".* ", ""));
  }

  @AfterParameterizedClassInvocation
  static void stop() throws InterruptedException {
    if (running != null) {
      running.close();
    }
    SMTP.stop();
    database.close();
  }

  @Test
  void anAccountFindsItsRecordItsFileAndTheFormAsItWasEdited() {
    Visitor curator = new Visitor(url);
    curator.signIn("curator", "made-up curator password");
    Document list = curator.get("home").html();

    assertThat(list.expectFirst("main b").text()).isEqualTo(TITLE);
    assertThat(curator.get(list.expectFirst("a[href*=_download]").attr("href")).body())
        .isEqualTo("Found by the brook.\n");
    Document form = curator.get(list.expectFirst("main a[title=Edit]").attr("href")).html();
    assertThat(form.expectFirst("[data-name=title] label").text()).isEqualTo("Name of the plant");
    assertThat(form.expectFirst("[name=title]").val()).isEqualTo(TITLE);
    assertThat(curator.get("rest/specimen/1").body()).contains(TITLE);
  }

  @Test
  void theAdminFindsTheHistoryAndTheLogsAndNoMistake() {
    Visitor admin = new Visitor(url);
    admin.signIn("admin", "made-up admin password");

    assertThat(admin.get("admin/history").html().text())
        .contains("changed in the database", "imported from the file");
    assertThat(admin.get("admin/submissions").html().text()).contains("specimen", "curator");
    assertThat(admin.get("admin").html().select(".qfq-mistakes")).isEmpty();
  }

  @Test
  void theWaitingMailIsSent() throws Exception {
    sql("UPDATE QfqOutbox SET nextAttempt = LEAST(nextAttempt, NOW())");
    assertThat(SMTP.waitForIncomingEmail(120_000, 1)).isTrue();
    assertThat(SMTP.getReceivedMessages()[0].getSubject()).isEqualTo(TITLE);
  }

  @Test
  void theJobKeepsItsRunsAndRunsAgain() throws SQLException {
    assertThat(sql("SELECT id FROM QfqCronRun")).isPositive();
    sql("UPDATE Cron SET nextRun = NOW(), lastStatus = '' WHERE name = 'count'");
    App.eventually(
        () ->
            assertThat(sql("SELECT id FROM Cron WHERE name = 'count' AND lastStatus = 'Ok'"))
                .isOne());
  }

  @Test
  void aHashedTokenAndACronExpressionStillHold() throws SQLException {
    assumeFalse(version.equals("0.1.0"), "It had neither.");
    Visitor client = new Visitor(url);

    assertThat(
            client
                .send(
                    client.request("rest/plot/00").header("Authorization", "Bearer made-up-token"))
                .body())
        .isEqualTo("{\"id\":0,\"soil\":{\"ph\": 6.5},\"seal\":\"AP9B\"}");
    assertThat(
            sql(
                "SELECT id FROM Cron WHERE cronExpression = '30 6 * * MON-FRI' AND timeZone = 'Europe/Zurich'"))
        .isOne();
  }

  /** Returns the number of rows selected. */
  private static int sql(String statements) throws SQLException {
    try (Connection connection =
            DriverManager.getConnection(database.jdbcUrl("qfq") + "&allowMultiQueries=true");
        Statement statement = connection.createStatement()) {
      statement.setEscapeProcessing(false);
      int rows = 0;
      if (statement.execute(statements)) {
        for (ResultSet result = statement.getResultSet(); result.next(); ) {
          rows++;
        }
      }
      return rows;
    }
  }
}
