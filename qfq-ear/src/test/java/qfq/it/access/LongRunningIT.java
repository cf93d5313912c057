package qfq.it.access;

import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.harness.App.eventually;
import static qfq.it.harness.App.sql;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import qfq.it.harness.App;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;

/** What keeps a node alive for years, under the test server's heap of 512 MB. */
class LongRunningIT {
  private final Visitor visitor = new Visitor();

  @Test
  void levelsThatWouldFillTheHeapAreRefused() {
    String rows =
        "10.sql = SELECT seq, REPEAT('x', 6000) AS _text FROM seq_1_to_100000 LIMIT {{rows:C0}}\n";
    App.barePage("held-total", rows + "10.head = {{10.line.total}}");
    App.barePage("held-child", rows + "10.10.sql = SELECT 1");
    App.barePage("held-twig", rows + "10.twig = {{ result|length }}");

    Visitor admin = Visitor.admin();
    for (String page : List.of("held-total", "held-child", "held-twig")) {
      assertThat(admin.get(page + "?rows=100000").html().text())
          .contains("the setting maxLevelMemory");
    }
    assertThat(visitor.get("held-twig?rows=5000").body().strip()).isEqualTo("5000");
  }

  /** The driver fetches 1,000 rows at a time, and these have 15 MB each. */
  @Test
  @EnabledIfSystemProperty(named = "qfq.soak", matches = "true")
  void aFullHeapEndsNoLoopAndLeavesNoBrokenConnection() throws IOException {
    App.barePage(
        "heap",
        "10.sql = SELECT REPEAT('x', 15000000) AS _text FROM seq_1_to_100 LIMIT {{rows:C0}}");
    assertThat(visitor.get("heap?rows=100").status()).isEqualTo(500);
    assertThat(App.log()).contains("OutOfMemoryError");

    App.barePage("after-heap", "10.sql = SELECT 'here'");
    for (int i = 0; i < 100; i++) {
      assertThat(visitor.get("after-heap").body().strip()).isEqualTo("here");
    }
    eventually(() -> assertThat(health()).doesNotContain("DOWN"));
  }

  @Test
  void aLoopThatFailsShowsInHealthAndGoesOn() {
    assertThat(health())
        .contains(
            "\"reload\":\"UP\"",
            "\"mail\":\"UP\"",
            "\"files\":\"UP\"",
            "\"cleanup\":\"UP\"",
            "\"failedMails\":");
    sql("RENAME TABLE QfqPage TO AwayPage");
    try {
      eventually(() -> assertThat(health()).contains("\"reload\":\"DOWN\""));
    } finally {
      sql("RENAME TABLE AwayPage TO QfqPage");
    }
    eventually(() -> assertThat(health()).contains("\"reload\":\"UP\""));
  }

  @Test
  void oldSubmissionsGoOnceTheSettingAsksForIt() throws IOException {
    String old = "SELECT COUNT(*) FROM FormSubmitLog WHERE formName = 'old'";
    sql(
        "INSERT INTO FormSubmitLog (formName, created) SELECT 'old', NOW() - INTERVAL 400 DAY FROM seq_1_to_5000");

    try (ChangedSettings settings = new ChangedSettings("keepSubmitLogDays = 500")) {
      assertThat(sql(old)).containsExactly("5000");
      settings.change("keepSubmitLogDays = 365");
      eventually(() -> assertThat(App.log()).contains("Removed 5000 old rows of FormSubmitLog"));
      assertThat(sql(old)).containsExactly("0");
    }
  }

  @Test
  void aJobWaitsForItsPageReportsThatAndHasAHistory() throws IOException {
    String status = "SELECT lastStatus FROM Cron WHERE name = 'early'";
    String job =
        "{ \"nextRun\": \"2020-01-01\", \"content\": \"late-page\", \"comment\": \"first\" }";
    try (ChangedSettings settings = new ChangedSettings("cronIntervalSeconds = 1")) {
      settings.change("cronIntervalSeconds = 1\ncronFailureMailTo = ops@example.org");
      App.write("cron/early.json", job);
      eventually(
          () ->
              assertThat(
                      sql(
                          "SELECT id FROM MailLog WHERE subject LIKE '%the job early has failed' AND body LIKE '%no page%'"))
                  .hasSize(1));

      App.write("pages/late-page.qfqr", "# @access cron\n10.sql = SELECT 'done'");
      eventually(() -> assertThat(sql(status)).containsExactly("Ok"));
    } finally {
      sql(
          "DELETE o FROM QfqOutbox AS o JOIN MailLog AS m ON m.id = mailLogId WHERE receiver = 'ops@example.org'");
    }

    String versions = "SELECT id FROM QfqHistory WHERE path = 'cron/early.json' ORDER BY id";
    sql("UPDATE Cron SET comment = 'second' WHERE name = 'early'");
    eventually(() -> assertThat(sql(versions)).hasSize(2));
    Visitor admin = Visitor.admin();
    admin.submit(
        admin
            .get("admin/version?id=" + sql(versions).get(0))
            .html()
            .expectFirst("main form:has([name=id])"),
        Map.of());
    assertThat(sql("SELECT comment FROM Cron WHERE name = 'early'")).containsExactly("first");
    Files.delete(TestServer.get().appFolder().resolve("cron/early.json"));
  }

  @Test
  void aFormFromTheHistoryStillTakesItsTokenAndNotTheHash() throws IOException {
    String recorded = sql("SELECT content FROM QfqHistory WHERE path = 'forms/sherds.json'").get(0);
    assertThat(recorded).doesNotContain("s3cret");

    try (ChangedSettings settings = new ChangedSettings("")) {
      App.write("forms/sherdsAgain.json", recorded);
      settings.change("");
      eventually(() -> assertThat(statusWith("s3cret")).isEqualTo(200));
      assertThat(statusWith(recorded.replaceFirst("(?s).*(sha256:\\w+).*", "$1"))).isEqualTo(401);
    } finally {
      Files.delete(TestServer.get().appFolder().resolve("forms/sherdsAgain.json"));
    }
  }

  private int statusWith(String token) {
    return visitor
        .send(visitor.request("rest/sherdsAgain").header("Authorization", "Bearer " + token))
        .status();
  }

  private String health() {
    return visitor.get("health").body();
  }
}
