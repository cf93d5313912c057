package qfq.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  @Test
  void theEnvironmentOverridesKnownAndCustomKeys() {
    Settings settings =
        new Settings(
            "shopName = File\nother = a \\\n  b  \n",
            Map.of(
                "QFQ_SHOP_NAME",
                "Environment",
                "QFQ_MAX_NESTING",
                "5",
                "QFQ_DB_2_PASSWORD",
                "p",
                "QFQ_DB",
                "url"));

    assertThat(settings.visible())
        .containsEntry("shopName", "Environment")
        .containsEntry("other", "a b")
        .doesNotContainKeys("DB", "DB_2_PASSWORD");
    assertThat(settings.number(Setting.MAX_NESTING)).isEqualTo(5);
    assertThat(settings.find("DB_2_PASSWORD")).contains("p");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "maxNesting = many",
        "dateFormat = mm/dd/yyyy",
        "sqlMode = NO_BACKSLASH_ESCAPES",
        "trustStoredText = perhaps",
        "path = C:\\users"
      })
  void aValueThatItsSettingDoesNotTakeNamesItsLine(String line) {
    assertThatThrownBy(() -> Settings.of("# comment \\\na = 1\n" + line))
        .hasMessageStartingWith("qfq.properties:3: ");
  }

  @Test
  void aVisitorsTextCannotBeginALogLine(@TempDir Path folder) throws IOException {
    new EventLog(() -> new LogFile(folder.resolve("qfq.log"), 1000, 1))
        .write("one\r\n[2027-01-01 00:00:00 / - / -] two");

    assertThat(Files.readAllLines(folder.resolve("qfq.log"))).hasSize(1);
  }
}
