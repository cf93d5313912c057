package qfq.launcher.testing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TestCountsTest {
  @Test
  void eachRunnersTotalIsKeptWithItsPlace() {
    TestCounts counts = new TestCounts();
    """
    [INFO] --- maven-surefire-plugin:3.5.4:test (default-test) @ qfq-ejb ---
    [INFO] Tests run: 3, Failures: 0, Errors: 0, Skipped: 0, Time elapsed: 1 s -- in qfq.OneTest
    [INFO] Tests run: 7, Failures: 0, Errors: 0, Skipped: 0
    [INFO] --- failsafe:3.5.4:integration-test (wildfly) @ qfq-ear ---
    [INFO] Tests run: 0, Failures: 0, Errors: 0, Skipped: 0
    [INFO] --- failsafe:3.5.4:integration-test (payara) @ qfq-ear ---
    [ERROR] Tests run: 2, Failures: 1, Errors: 0, Skipped: 0
    """
        .lines()
        .forEach(counts::read);

    assertThat(counts.totals())
        .containsExactly(
            "qfq-ejb: Tests run: 7, Failures: 0, Errors: 0, Skipped: 0",
            "qfq-ear on payara: Tests run: 2, Failures: 1, Errors: 0, Skipped: 0");
  }
}
