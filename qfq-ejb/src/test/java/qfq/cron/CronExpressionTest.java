package qfq.cron;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qfq.TestEngine;

class CronExpressionTest {
  private static final ZoneId ZURICH = ZoneId.of("Europe/Zurich");

  /** The 10th of January 2030 is a Thursday. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      * * * * *          | 2030-01-10T12:01
      0 12 * * *         | 2030-01-11T12:00
      */20 9-17 * * *    | 2030-01-10T12:20
      5/30,7 8 * * *     | 2030-01-11T08:05
      30 6 * * sat-sun   | 2030-01-12T06:30
      0 0 * * 7          | 2030-01-13T00:00
      0 0 20 * MON       | 2030-01-14T00:00
      0 0 */10 * MON     | 2030-01-21T00:00
      0 0 31 FEB-JUN *   | 2030-03-31T00:00
      0 0 29 2 *         | 2032-02-29T00:00
      @monthly           | 2030-02-01T00:00
      """)
  void theNextMatchFollowsCrontabsRules(String expression, LocalDateTime next) {
    assertThat(parse(expression).next(LocalDateTime.parse("2030-01-10T12:00:30"))).isEqualTo(next);
  }

  @Test
  void aTimeThatSummerTimeSkipsOrRepeatsRunsOnce() {
    CronExpression night = parse("30 2 * * *");
    assertThat(night.next(Instant.parse("2030-03-30T12:00:00Z"), ZURICH))
        .isEqualTo("2030-03-31T01:00:00Z");
    assertThat(night.next(Instant.parse("2030-03-31T01:00:00Z"), ZURICH))
        .isEqualTo("2030-04-01T00:30:00Z");
    assertThat(night.next(Instant.parse("2030-10-26T12:00:00Z"), ZURICH))
        .isEqualTo("2030-10-27T00:30:00Z");
    assertThat(night.next(Instant.parse("2030-10-27T01:10:00Z"), ZURICH))
        .isEqualTo("2030-10-28T01:30:00Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "cronExpression": "0 3 * *"                          | five fields
      "cronExpression": "60 3 * * *"                       | "60" is no minute
      "cronExpression": "0 5-3 * * *"                      | "5-3" is no hour
      "cronExpression": "*/0 3 * * *"                      | is no minute
      "cronExpression": "0 3 * * MO"                       | is no day of the week
      "cronExpression": "0 3 30 2 *"                       | no day matches
      "cronExpression": "@daily", "timeZone": "Zurich"     | is no time zone
      "cronExpression": "@daily", "frequency": "1 DAY"     | not both
      "frequency": "1 DAY", "timeZone": "UTC"              | needs a cronExpression
      "frequency": "0 3 * * *"                             | use the key cronExpression
      "failureMailTo": "nobody"                            | is not a mail address
      """)
  void aJobsFileRefusesWhatCannotRun(String keys, String message) {
    assertThatThrownBy(() -> JobFile.read("a", "{" + keys + "}"))
        .hasMessageContainingAll("cron/a.json", message);
  }

  private static CronExpression parse(String text) {
    return CronExpression.parse(text, TestEngine.HERE).orElseThrow();
  }
}
