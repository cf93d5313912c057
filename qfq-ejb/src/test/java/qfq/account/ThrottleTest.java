package qfq.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import qfq.TestEngine;
import qfq.config.Settings;
import qfq.error.Refusal;
import qfq.sql.SqlSession;

class ThrottleTest {
  private static final TestEngine ENGINE = TestEngine.shared();
  private static final Settings TWO = Settings.of("signInMaxFailures=2");

  @BeforeEach
  void noAttempts() {
    ENGINE.execute("DELETE FROM SignInAttempt");
  }

  @Test
  void aStrangerLocksOnlyThemselvesOut() {
    attempt("ada", "192.0.2.1", Optional::empty);
    attempt(" ÄDA", "192.0.2.1", Optional::empty);

    assertThatThrownBy(() -> attempt("ada", "192.0.2.1", () -> Optional.of("right")))
        .hasMessageContaining("15 min");
    assertThat(attempt("ada", "192.0.2.2", () -> Optional.of("right"))).isPresent();
  }

  @Test
  void manyAddressesOnOneNameAndManyNamesFromOneAddressHaveAWiderLimit() {
    for (int i = 0; i < 20; i++) {
      attempt("ada", "192.0.2." + i, Optional::empty);
      attempt("name" + i, "192.0.2.99", Optional::empty);
    }

    assertThatThrownBy(() -> attempt("ada", "192.0.2.50", Optional::empty))
        .isInstanceOf(Refusal.class);
    assertThatThrownBy(() -> attempt("another", "192.0.2.99", Optional::empty))
        .isInstanceOf(Refusal.class);
  }

  @Test
  void guessesThatAreUnderWayCountAlready() {
    Throwable third =
        catchThrowable(
            () ->
                attempt(
                    "ada",
                    "192.0.2.1",
                    () ->
                        attempt(
                            "ada",
                            "192.0.2.1",
                            () -> attempt("ada", "192.0.2.1", Optional::empty))));

    assertThat(third).hasMessageContaining("too many wrong passwords");
  }

  @Test
  void theRightPasswordClearsTheCount() {
    attempt("ada", "192.0.2.1", Optional::empty);
    attempt("ada", "192.0.2.1", () -> Optional.of("right"));

    assertThat(ENGINE.query("SELECT id FROM SignInAttempt")).isEmpty();
  }

  private static Optional<String> attempt(
      String name, String address, Supplier<Optional<String>> check) {
    try (SqlSession sql = new SqlSession(ENGINE.databases(), TWO)) {
      return new Throttle(sql, TWO, name, address).attempt(check);
    }
  }
}
