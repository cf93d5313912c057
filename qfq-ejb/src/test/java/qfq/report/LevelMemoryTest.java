package qfq.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.TestEngine;
import qfq.config.Settings;
import qfq.error.Refusal;

class LevelMemoryTest {
  private static final String LIMIT = "maxLevelMemory = 1M";

  @TempDir private Path data;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      10.head = {{10.line.total}}     | line.total or a query inside the level keeps
      10.twig = {{ result[99].n }}    | twig keeps all rows
      """)
  void aLevelThatHoldsItsRowsIsBoundedAndGivesItsShareBack(String key, String message) {
    Workshop shop = new Workshop(data).settings(LIMIT);
    String report =
        "10.sql = SELECT seq AS _n, REPEAT('x', 1000) AS _text FROM seq_1_to_%d\n" + key;

    assertThatThrownBy(() -> shop.render(report.formatted(1100)))
        .hasMessageContainingAll("test.qfqr:1", message, "1 MB, the setting maxLevelMemory");
    for (int i = 0; i < 12; i++) {
      assertThat(shop.render(report.formatted(100))).isEqualTo("100");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"10.10.sql = SELECT ''", "10.rend = {{SELECT ''}}"})
  void aQueryInsideALevelMakesItHoldItsRowsToo(String key) {
    Workshop shop = new Workshop(data).settings(LIMIT);
    String report = "10.sql = SELECT 'x', REPEAT('x', 1000) AS _text FROM seq_1_to_%d\n" + key;

    assertThatThrownBy(() -> shop.render(report.formatted(3000)))
        .hasMessageContainingAll("test.qfqr:1", "maxLevelMemory");
    assertThat(shop.render(report.formatted(500))).isEqualTo("x".repeat(500));
  }

  @Test
  void aLevelThatStreamsHasNoLimit() {
    assertThat(
            new Workshop(data)
                .settings(LIMIT)
                .render(
                    "10.sql = SELECT REPEAT('x', 1000) AS _text FROM seq_1_to_5000\n10.tail = {{10.line.total}}"))
        .isEqualTo("5000");
  }

  @Test
  void allRequestsShareTheLimit() {
    LevelMemory other = new LevelMemory(Settings.of(LIMIT), TestEngine.HERE);
    other.holdUnread(new String[] {"x".repeat(1_000_000)});
    try {
      assertThatThrownBy(
              () ->
                  new Workshop(data)
                      .settings(LIMIT)
                      .render(
                          "10.sql = SELECT REPEAT('x', 1000) FROM seq_1_to_100\n10.head = {{10.line.total}}"))
          .isInstanceOf(Refusal.class)
          .hasMessageContaining("try again");
    } finally {
      other.release();
    }
  }
}
