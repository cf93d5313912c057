package qfq.launcher.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class FailureCauseTest {
  @Test
  void innermostCauseOfTheFirstErrorWins() {
    String log =
        """
        2026-01-01 10:00:00,000 WARN  [a] (main) harmless
        Caused by: java.io.IOException: not an error
        2026-01-01 10:00:01,000 ERROR [b] (thread 1) MSC000001: Failed to start service
        Caused by: jakarta.ejb.EJBException: wrapper
        Caused by: java.lang.IllegalStateException: the cause
        2026-01-01 10:00:02,000 ERROR [c] (main) follow-up
        Caused by: java.lang.Exception: a consequence
        """;

    assertThat(cause(log)).contains("java.lang.IllegalStateException: the cause");
  }

  @Test
  void errorWithoutACauseGivesItsMessage() {
    assertThat(cause("2026-01-01 10:00:01,000 ERROR [b] (thread 1) No space (left)"))
        .contains("No space (left)");
    assertThat(cause("[2026-01-01T10:00:01.000+0000] [Payara] [SEVERE] [] [[\n  No space]]"))
        .contains("No space");
  }

  @Test
  void failureDescriptionGivesItsFirstEntry() {
    String log =
        """
        2026-01-01 10:00:01,000 ERROR [b] (main) Operation failed - failure description: {
            "Required services that are not installed:" => ["jdbc.qfq"],
            "Services with missing dependencies" => []
        }
        """;

    assertThat(cause(log))
        .contains("\"Required services that are not installed:\" => [\"jdbc.qfq\"]");
  }

  @Test
  void logWithoutAnErrorHasNoCause() {
    assertThat(cause("2026-01-01 10:00:00,000 INFO  [a] (main) started")).isEmpty();
  }

  private static Optional<String> cause(String log) {
    return FailureCause.in(log.lines().toList());
  }
}
