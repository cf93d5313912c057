package qfq.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import qfq.TestEngine;
import qfq.sql.UnfitDatabase;

class NameClashesTest {
  private static final String OWN_FUNCTION =
      "CREATE OR REPLACE FUNCTION STRIP_TAGS(s TEXT) RETURNS TEXT DETERMINISTIC RETURN 'mine'";

  private final TestEngine engine = new TestEngine(4);

  @Test
  void oneMessageNamesEveryClashAndNothingChanges() {
    engine.execute(
        "CREATE TABLE Form (id INT AUTO_INCREMENT PRIMARY KEY, name TEXT, title TEXT)",
        "INSERT INTO Form (name) VALUES ('W-2')",
        "CREATE TABLE Cron (id INT, comment TEXT) ENGINE = MyISAM",
        "CREATE VIEW MailLog AS SELECT 1 AS grId, 2 AS xId, 3 AS receiver",
        "CREATE SEQUENCE Split",
        "CREATE TABLE QfqPage (slug TEXT, body TEXT)",
        "CREATE TABLE QfqMigration (bird TEXT)",
        "CREATE VIEW QfqAppMigration AS SELECT 1",
        OWN_FUNCTION);
    List<Map<String, String>> before = everything();

    assertThatThrownBy(this::migrate)
        .isInstanceOf(UnfitDatabase.class)
        .hasMessageContainingAll(
            "the table Form,",
            "the table Cron",
            "the view MailLog",
            "the sequence Split",
            "the table QfqPage",
            "the table QfqMigration",
            "the view QfqAppMigration",
            "the function strip_tags",
            "--data-db");

    assertThat(everything()).isEqualTo(before);
    assertThat(engine.query("SELECT strip_tags('<b>') AS s")).containsExactly(Map.of("s", "mine"));
  }

  @Test
  void everyNameThatTheMigrationsCreateIsWatched() throws IOException {
    List<String> watched = new ArrayList<>(List.of("QfqMigration"));
    try (Stream<Path> files = Files.list(Path.of("src/main/resources/qfq/migration"))) {
      for (Path file : files.toList()) {
        EngineScript script = EngineScript.named(file.getFileName().toString());
        script.tables().forEach(table -> watched.add(table.name()));
        watched.addAll(script.functions());
      }
    }
    migrate();

    assertThat(watched).containsAll(everything().stream().map(row -> row.get("name")).toList());
  }

  @Test
  void anUpgradeStopsAtATableOrFunctionThatTheOwnerHasAddedSince() {
    migrate();
    engine.execute(
        "DELETE FROM QfqMigration WHERE version = '12' OR version IS NULL AND success",
        "INSERT INTO QfqMigration VALUES (900, NULL, 'functions', 'SQL', 'R__functions.sql', 1, 'qfq', NOW(), 1, 1)",
        "DROP TABLE Cron, QfqCronRun",
        "CREATE TABLE Cron (id INT, name TEXT)",
        "CREATE OR REPLACE FUNCTION QBAR(input LONGTEXT) RETURNS LONGTEXT DETERMINISTIC NO SQL SQL SECURITY INVOKER RETURN 'as of 0.1.0'",
        OWN_FUNCTION);
    List<Map<String, String>> before = everything();

    assertThatThrownBy(this::migrate)
        .hasMessageContaining("itself: the table Cron, the function strip_tags. Nothing");
    assertThat(everything()).isEqualTo(before);
  }

  @Test
  void namesThatOnlyResembleAreNoClash() {
    engine.execute(
        "CREATE TABLE Forms (n INT)",
        "CREATE TABLE QBAR (n INT)",
        "CREATE PROCEDURE strip_tags() DO 1",
        "CREATE TABLE flyway_schema_history (n INT)");
    migrate();
    migrate();

    assertThat(engine.query("SELECT strip_tags('<b>x') AS s")).containsExactly(Map.of("s", "x"));
  }

  @Test
  void theFunctionsOfTheOriginalGiveWay() {
    engine.execute(TestEngine.resource("original.sql").strip().split(";\n"));
    engine.execute(OWN_FUNCTION);
    migrate();

    assertThat(engine.query("SELECT strip_tags('<b>x') AS s")).containsExactly(Map.of("s", "x"));
  }

  @Test
  void theAppsHistoryIsMadeOnlyForAScriptAndNeverOverANamesake() {
    Migrations.migrateApp(engine.dataSource(), Map.of("V1__later.sql", " "));
    assertThat(everything()).isEmpty();

    engine.execute("CREATE TABLE QfqAppMigration (n INT)");
    assertThatThrownBy(
            () ->
                Migrations.migrateApp(
                    engine.dataSource(), Map.of("V1__a.sql", "CREATE TABLE A (n INT);")))
        .hasMessageContaining("QFQ needs the name QfqAppMigration");
    assertThat(everything()).hasSize(1);
  }

  private void migrate() {
    Migrations.migrateEngine(engine.dataSource());
  }

  private List<Map<String, String>> everything() {
    return engine.query(
        """
        SELECT TABLE_NAME AS name, GROUP_CONCAT(COLUMN_NAME, COLUMN_TYPE ORDER BY ORDINAL_POSITION) AS content
          FROM information_schema.COLUMNS WHERE TABLE_SCHEMA = DATABASE() GROUP BY 1
        UNION ALL SELECT ROUTINE_NAME, ROUTINE_DEFINITION FROM information_schema.ROUTINES WHERE ROUTINE_SCHEMA = DATABASE()
        UNION ALL SELECT TRIGGER_NAME, '' FROM information_schema.TRIGGERS WHERE TRIGGER_SCHEMA = DATABASE()
        UNION ALL SELECT EVENT_NAME, '' FROM information_schema.EVENTS WHERE EVENT_SCHEMA = DATABASE()
        ORDER BY 1""");
  }
}
