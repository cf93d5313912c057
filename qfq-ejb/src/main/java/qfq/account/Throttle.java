package qfq.account;

import java.text.Normalizer;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.Position;
import qfq.error.Refusal;
import qfq.sql.Databases;
import qfq.sql.Rows;
import qfq.sql.Sql;
import qfq.sql.SqlSession;
import qfq.text.Tokens;

/**
 * Counts wrong passwords. The tight limit is for one name at one address, so that a stranger cannot
 * lock an account's owner out with a handful of requests.
 */
final class Throttle {
  private static final int WIDER = 10;
  private static final Position HERE = Position.of("sign-in");
  // Databases and directories take many spellings for one name, and each must not get its own
  // count.
  private static final Pattern IGNORED = Pattern.compile("[\\p{M}\\p{Z}\\p{C}]");

  private final SqlSession sql;
  private final Settings settings;
  private final String name;
  private final String address;

  Throttle(SqlSession sql, Settings settings, String username, String address) {
    this.sql = sql;
    this.settings = settings;
    this.name =
        Tokens.fingerprint(
            IGNORED
                .matcher(Normalizer.normalize(username, Normalizer.Form.NFKD))
                .replaceAll("")
                .toUpperCase(Locale.ROOT));
    this.address = address;
  }

  /**
   * Runs a check of a password unless there have been too many wrong ones. It is counted before it
   * runs, so that guesses which arrive together cannot all pass.
   */
  <T> Optional<T> attempt(Supplier<Optional<T>> check) {
    String id = begin();
    Optional<T> result;
    try {
      requireRoom();
      // Hashing may queue, and a connection must not wait with it.
      sql.releaseIfIdle();
      result = check.get();
    } catch (RuntimeException undecided) {
      run("DELETE FROM SignInAttempt WHERE id = %s", id);
      throw undecided;
    }
    if (result.isPresent()) {
      run("DELETE FROM SignInAttempt WHERE name = %s AND address = %s", name, address);
    }
    return result;
  }

  private String begin() {
    run(
        "DELETE FROM SignInAttempt WHERE created <= UNIX_TIMESTAMP() - %s",
        settings.number(Setting.SIGN_IN_LOCK_SECONDS));
    Sql insert =
        Sql.filled(
            "INSERT INTO SignInAttempt (name, address, created) VALUES (%s, %s, UNIX_TIMESTAMP())",
            HERE, name, address);
    try (Rows rows = sql.execute(Databases.PRIMARY, insert)) {
      return rows.insertId();
    }
  }

  private void requireRoom() {
    long limit = settings.number(Setting.SIGN_IN_MAX_FAILURES);
    Sql exceeded =
        Sql.filled(
            "SELECT 1 FROM SignInAttempt WHERE name = %1$s OR address = %2$s HAVING SUM(name = %1$s AND address = %2$s) > %3$s"
                + " OR SUM(name = %1$s) > %4$s OR SUM(address = %2$s) > %4$s",
            HERE, name, address, limit, limit * WIDER);
    if (!sql.query(Databases.PRIMARY, exceeded).isEmpty()) {
      long minutes =
          Duration.ofSeconds(settings.number(Setting.SIGN_IN_LOCK_SECONDS) + 59L).toMinutes();
      throw new Refusal(
          Refusal.Reason.TOO_MANY,
          "There have been too many wrong passwords (the setting signInMaxFailures). Please try again in "
              + minutes
              + " min.");
    }
  }

  private void run(String statement, Object... values) {
    sql.update(Databases.PRIMARY, Sql.filled(statement, HERE, values));
  }
}
