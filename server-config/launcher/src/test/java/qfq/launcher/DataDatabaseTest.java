package qfq.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataDatabaseTest {
  private static final String URL = "jdbc:mariadb://db/office?user=ann&sslMode=trust&password=pw";

  @TempDir Path app;

  @Test
  void itBecomesDatabaseTwoWithItsOptions() throws IOException {
    assertThat(settings("", Map.of()))
        .isEqualTo(
            Map.of(
                "QFQ_INDEX_DATA", "2",
                "QFQ_DB_2_URL", "jdbc:mariadb://db/office?sslMode=trust",
                "QFQ_DB_2_USER", "ann",
                "QFQ_DB_2_PASSWORD", "pw"));
  }

  @Test
  void itReplacesTheAppsDataButNoOtherDatabase() throws IOException {
    assertThat(settings("DB_2_NAME = archive", Map.of("QFQ_DB_3_URL", "x")))
        .containsEntry("QFQ_INDEX_DATA", "4");
    assertThat(settings("DB_3_NAME = test\nindexData = 3", Map.of())).containsKey("QFQ_DB_3_URL");
  }

  @Test
  void mistakesNameTheOptionAndNotThePassword() {
    assertThatThrownBy(() -> DataDatabase.of("swordfish", Optional.empty()))
        .hasMessageStartingWith("--data-db takes a URL")
        .hasMessageNotContaining("swordfish");
    assertThatThrownBy(() -> DataDatabase.of(URL, Optional.of(Database.parse(URL))))
        .hasMessageContaining("the same database");
  }

  private Map<String, String> settings(String properties, Map<String, String> environment)
      throws IOException {
    Files.writeString(app.resolve("qfq.properties"), properties);
    return DataDatabase.of(URL, Optional.empty()).orElseThrow().settingsFor(app, environment);
  }
}
