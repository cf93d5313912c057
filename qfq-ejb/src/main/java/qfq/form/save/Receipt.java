package qfq.form.save;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import qfq.error.Position;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.store.Visit;
import qfq.text.Tokens;

/** Notes a save inside its transaction, so that the same request sent twice is carried out once. */
record Receipt(String token, Visit visit) {
  private static final Position POSITION = Position.of("QfqReceipt");

  static Optional<Receipt> of(Submission submission, Visit visit) {
    if (submission.tab().isEmpty()) {
      return Optional.empty();
    }
    // The session's secret is part of it, so that the token says nothing about a typed password.
    String request =
        List.of(
                visit.session().secret(),
                submission.tab(),
                submission.call().form().name(),
                submission.call().key(),
                new TreeMap<>(submission.values()))
            .toString();
    return Optional.of(new Receipt(Tokens.fingerprint(request), visit));
  }

  /** By their keys: a DELETE by age would also wait for the receipt of a save that is under way. */
  void dropOldOnes() {
    Sql old =
        Sql.of(
            "SELECT token FROM QfqReceipt WHERE created < NOW() - INTERVAL 1 DAY ORDER BY created LIMIT 5",
            POSITION);
    for (Map<String, @Nullable String> row : visit.sql().query(Databases.PRIMARY, old)) {
      visit
          .sql()
          .update(
              Databases.PRIMARY,
              Sql.filled(
                  "DELETE FROM QfqReceipt WHERE token = %s",
                  POSITION, String.valueOf(row.get("token"))));
    }
  }

  /** The key that the same request has saved before. The insert waits for one that is under way. */
  Optional<String> claim() {
    Sql insert =
        Sql.filled(
            "INSERT INTO QfqReceipt (token) VALUES (%s) ON DUPLICATE KEY UPDATE token = token RETURNING recordId",
            POSITION, token);
    return Optional.ofNullable(visit.sql().query(Databases.PRIMARY, insert).get(0).get("recordId"))
        .filter(key -> !key.isEmpty());
  }

  void complete(String key) {
    visit
        .sql()
        .update(
            Databases.PRIMARY,
            Sql.filled(
                "UPDATE QfqReceipt SET recordId = %s WHERE token = %s", POSITION, key, token));
  }
}
