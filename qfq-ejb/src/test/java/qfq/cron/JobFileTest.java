package qfq.cron;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qfq.TestEngine;
import qfq.store.Visit;

class JobFileTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          10 minute          | 2030-01-01T00:00 | 2030-03-05T12:10
          1 WEEK             | 2030-03-05T12:00 | 2030-03-12T12:00
          1 MONTH            | 2030-01-31T03:00 | 2030-03-31T03:00
          1 QUARTER          | 2020-03-05T12:01 | 2030-03-05T12:01
          '1:30' HOUR_MINUTE | 2030-03-05T09:00 | 2030-03-05T13:30
          1 SECOND           | 1990-01-01T00:00 | 2030-03-05T12:00:01
          """)
  void theNextRunIsTheFirstOfItsSeriesInTheFuture(
      String frequency, LocalDateTime due, LocalDateTime next) {
    assertThat(
            Frequency.parse(frequency, TestEngine.HERE)
                .orElseThrow()
                .next(due, LocalDateTime.parse("2030-03-05T12:00")))
        .isEqualTo(next);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "frequency": "0 DAY"          | "0 DAY" is no frequency
          "frequency": "1 DAYS"         | "1 DAYS" is no frequency
          "frequency": "1:2 MONTH_DAY"  | is no frequency
          "frequncy": "1 DAY"           | Did you mean "frequency"?
          "nextRun": "2030-02-30"       | nextRun is a time
          "type": "shell"               | type is website or mail.
          "outputPattern": "/(/"        | not a regular expression
          """)
  void aMistakeNamesItsLine(String member, String message) {
    assertThatThrownBy(() -> JobFile.read("a", "{\n" + member + "\n}"))
        .hasMessageStartingWith("cron/a.json:2: ")
        .hasMessageContaining(message);
  }

  @Test
  void aChangedFileMovesItsJobOnlyIfTheStartHasChanged() {
    TestEngine engine = TestEngine.shared();
    engine.execute("DELETE FROM Cron");
    try (Visit visit = engine.visit()) {
      Jobs jobs = new Jobs(visit.sql());
      jobs.put(JobFile.read("a", "{\"frequency\": \"1 DAY\", \"nextRun\": \"2030-01-01 03:00\"}"));
      engine.execute("UPDATE Cron SET nextRun = '2030-05-05 03:00'");
      JobFile commented =
          JobFile.read(
              "a",
              "{\"frequency\": \"1 DAY\", \"nextRun\": \"2030-01-01T03:00\", \"comment\": \"100% \\\"it's\\\"\"}");

      jobs.put(commented);
      assertThat(engine.query("SELECT nextRun FROM Cron"))
          .containsExactly(Map.of("nextRun", "2030-05-05 03:00:00"));
      assertThat(jobs.all()).isEqualTo(List.of(JobFile.read("a", commented.write())));
      jobs.put(JobFile.read("a", "{\"nextRun\": \"2031-01-01\"}"));

      assertThat(engine.query("SELECT nextRun FROM Cron"))
          .containsExactly(Map.of("nextRun", "2031-01-01 00:00:00"));
    }
  }
}
