package qfq.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import qfq.TestEngine;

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

  private void migrate(Map<String, String> scripts) {
    Migrations.migrateApp(engine.dataSource(), scripts);
  }
}
