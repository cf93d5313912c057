package qfq.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import qfq.TestEngine;
import qfq.config.Settings;
import qfq.sql.Databases;

class MigrationsTest {
  private final TestEngine engine = new TestEngine(3);

  @Test
  void aFailedScriptNamesItsLineAndRunsOnceMended() {
    String good = "CREATE TABLE IF NOT EXISTS A (s TEXT);\n\nINSERT INTO A VALUES ('${x}');\n";

    assertThatThrownBy(() -> migrate(Map.of("V1__a.sql", good.replace("INTO A", "INTO B"))))
        .hasMessageStartingWith("schema/V1__a.sql:3: Table ");
    migrate(Map.of("V1__a.sql", good));
    migrate(Map.of("V1__a.sql", good, "V2__empty.sql", ""));
    migrate(Map.of("V1__a.sql", good, "V2__empty.sql", "INSERT INTO A VALUES ('two');"));

    assertThat(engine.query("SELECT s FROM A"))
        .containsExactly(Map.of("s", "${x}"), Map.of("s", "two"));
  }

  @Test
  void anEditedScriptIsRefused() {
    migrate(Map.of("V1__a.sql", "CREATE TABLE A (n INT);"));

    assertThatThrownBy(() -> migrate(Map.of("V1__a.sql", "CREATE TABLE A (m INT);")))
        .hasMessageStartingWith("schema/V1__a.sql: this migration has changed");
  }

  @Test
  void aScriptWithAWrongNameIsNotSkippedSilently() {
    assertThatThrownBy(() -> migrate(Map.of("V1_a.sql", "SELECT 1;")))
        .hasMessageContaining("two underscores");
  }

  @Test
  void anotherNodeDoesNotRepeatWhatAFailedScriptHasDone() {
    String half =
        "CREATE TABLE IF NOT EXISTS A (n INT);\nINSERT INTO A VALUES (1);\nALTER TABLE A ENGINE = InnoDB;\nDO typo;";
    assertThatThrownBy(() -> migrate(Map.of("V1__a.sql", half)))
        .hasMessageStartingWith("schema/V1__a.sql:4:");

    assertThatThrownBy(() -> migrate(Map.of("V1__a.sql", half)))
        .hasMessageStartingWith("schema/V1__a.sql: this migration failed");
    assertThat(engine.query("SELECT n FROM A")).hasSize(1);
  }

  @Test
  void aScriptHasNoTimeLimitAndTheNextRequestHasItAgain() {
    String limit = "SELECT @@max_statement_time > 0 AS limited";
    assertThat(engine.query(limit)).containsExactly(Map.of("limited", "1"));

    engine
        .databases()
        .lend(
            Databases.PRIMARY,
            Settings.of(""),
            TestEngine.HERE,
            source ->
                Migrations.migrateApp(
                    source, Map.of("V1__a.sql", "CREATE TABLE A AS " + limit + ";")));

    assertThat(engine.query("SELECT limited FROM A")).containsExactly(Map.of("limited", "0"));
    assertThat(engine.query(limit)).containsExactly(Map.of("limited", "1"));
  }

  private void migrate(Map<String, String> scripts) {
    Migrations.migrateApp(engine.dataSource(), scripts);
  }
}
