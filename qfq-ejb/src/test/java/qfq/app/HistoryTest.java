package qfq.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.TestEngine;
import qfq.config.Settings;
import qfq.form.definition.RestToken;
import qfq.sql.Sql;
import qfq.store.Visit;
import qfq.text.Tokens;

/** What the history and the logs in tables keep, and what they must not. */
class HistoryTest {
  private static final String HASH = "restToken = sha256:" + Tokens.fingerprint("s3\"cret");
  private static final String FORM =
      "{ \"tableName\": \"Bed\",\n  \"parameter\": [\"restToken=s3\\\"cret \", \"restParam = id\"] }\n";
  private static final TestEngine ENGINE = new TestEngine(3);

  @TempDir private Path app;
  private Visit visit;

  @BeforeAll
  static void migrate() {
    Migrations.migrateEngine(ENGINE.dataSource());
  }

  @BeforeEach
  void empty() {
    List.of("QfqHistory", "Form", "Cron", "MailLog", "QfqOutbox", "FormSubmitLog")
        .forEach(table -> ENGINE.execute("DELETE FROM " + table));
    visit = ENGINE.visit();
  }

  @AfterEach
  void close() {
    visit.close();
  }

  @Test
  void aLiteralTokenReachesNeitherHistoryNorExport() throws IOException {
    new Definitions(visit.sql()).put(AppFile.form("api"), FORM);
    new History(visit.sql()).record("test", "");
    new Export(visit.sql(), app).run();
    Path file = app.resolve("forms/api.json");
    String exported = Files.readString(file);
    assertThat(exported).contains(HASH).doesNotContain("cret");

    new Definitions(visit.sql()).put(AppFile.form("api"), exported);
    new History(visit.sql()).record("test", "");
    assertThat(column("content FROM QfqHistory")).containsExactly(exported);

    Files.writeString(file, FORM);
    new Export(visit.sql(), app).run();
    assertThat(file).hasContent(FORM.replace("restToken=s3\\\"cret ", HASH));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"parameter\": \"restToken = {{SELECT token FROM ApiKey}}\"}",
        "{\"parameter\": \"restToken =\\nrestParam = id\"}",
        "{\"note\": \"restToken = an example\"}"
      })
  void whatIsNoLiteralTokenStays(String json) {
    assertThat(RestToken.hashedIn(json)).isEqualTo(json);
  }

  @Test
  void tokensThatAnEarlierReleaseRecordedAreHashed() {
    ENGINE.execute(
        "INSERT INTO QfqHistory (path, content) VALUES ('forms/api.json', "
            + Sql.literal(FORM)
            + ")");

    new History(visit.sql()).hashRestTokens();

    assertThat(column("content FROM QfqHistory"))
        .singleElement()
        .asString()
        .contains(HASH)
        .doesNotContain("cret");
  }

  @Test
  void aJobHasVersionsAndComesBackAfterItsRemoval() {
    History history = new History(visit.sql());
    ENGINE.execute(
        "INSERT INTO Cron (name, cronExpression, content) VALUES ('tidy', '@daily', 'one'), ('', '', 'no name')");
    history.record("test", "");
    ENGINE.execute("UPDATE Cron SET lastStatus = 'Ok', lastRun = NOW()");
    history.record("test", "");
    ENGINE.execute("DELETE FROM Cron");
    history.record("test", "");
    assertThat(column("CONCAT(path, removed) FROM QfqHistory ORDER BY id"))
        .containsExactly("cron/tidy.json0", "cron/tidy.json1");

    History.Version first =
        history.find(Integer.parseInt(column("MIN(id) FROM QfqHistory").get(0))).orElseThrow();
    new Definitions(visit.sql()).put(first.file(), first.text().orElseThrow());

    assertThat(new Definitions(visit.sql()).text(first.file())).isEqualTo(first.text());
    assertThat(column("CONCAT(cronExpression, content) FROM Cron")).containsExactly("@dailyone");
  }

  @Test
  void oldRowsGoOnlyWhereASettingAsksForIt() {
    ENGINE.execute(
        "INSERT INTO FormSubmitLog (created) SELECT NOW() - INTERVAL IF(seq = 1, 29, 31) DAY FROM seq_1_to_2501",
        "INSERT INTO MailLog (id, subject, created) SELECT seq, ELT(seq, 'sent', 'waiting', 'just failed', 'failed', 'new'), NOW() - INTERVAL IF(seq = 5, 9, 11) DAY FROM seq_1_to_5",
        "INSERT INTO QfqOutbox (mailLogId, file, status, modified) SELECT id, '', ELT(id, 'sent', 'waiting', 'failed', 'failed', 'sent'), IF(id = 3, NOW(), created) FROM MailLog",
        "INSERT INTO QfqHistory (path, content, removed) VALUES ('a', 'a1', 0), ('b', 'b1', 0), ('a', 'a2', 0), ('b', 'b2', 0), ('b', 'gone', 1), ('c', 'c1', 0)");
    assertThat(new Retention(visit.sql(), Settings.of("")).apply()).isEmpty();
    assertThat(column("COUNT(*) FROM FormSubmitLog")).containsExactly("2501");

    List<String> log =
        new Retention(
                visit.sql(),
                Settings.of("keepSubmitLogDays=30\nkeepMailLogDays=10\nkeepHistoryVersions=1"))
            .apply();

    assertThat(log)
        .hasSize(3)
        .contains("Removed 2500 old rows of FormSubmitLog, as the setting keepSubmitLogDays asks.");
    assertThat(column("subject FROM MailLog ORDER BY id"))
        .containsExactly("waiting", "just failed", "new");
    assertThat(column("mailLogId FROM QfqOutbox ORDER BY 1")).containsExactly("2", "3", "5");
    assertThat(column("content FROM QfqHistory ORDER BY id"))
        .containsExactly("a2", "b2", "gone", "c1");
  }

  private static List<String> column(String query) {
    return ENGINE.query("SELECT " + query).stream()
        .map(row -> row.values().iterator().next())
        .toList();
  }
}
