package qfq.form.lock;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qfq.error.Position;
import qfq.form.language.Phrase;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.Table;
import qfq.store.StoreKind;
import qfq.store.Visit;

/**
 * The rows of {@code Dirty} for one record. The caller holds the record's row lock, so that two
 * sessions cannot both find it free. A session's own locks never block it.
 */
public record Locks(Table table, String key, Visit visit) {
  private static final Position POSITION = Position.of("Dirty");

  private record Lock(boolean own, boolean exclusive, String user, String minutes) {}

  /** Takes or renews the tab's lock, and returns a warning if someone else is editing too. */
  public Optional<String> take(String dirtyMode, int seconds, String tab) {
    Optional<String> warning = requireWritable(dirtyMode);
    if (!dirtyMode.equals("none")) {
      run(
          visit,
          "INSERT INTO Dirty (tableName, recordId, dbIndex, expire, tabUniqId, feUser, qfqUserSessionCookie, dirtyMode, remoteAddress)"
              + " VALUES (%s, %s, %s, NOW() + INTERVAL %s SECOND, LEFT(%s, 64), %s, %s, %s, LEFT(%s, 64))",
          table.name(),
          key,
          table.database(),
          seconds,
          tab,
          visit.visitor().name(),
          visit.session().publicId(),
          dirtyMode,
          visit.stores().text(StoreKind.CLIENT, "REMOTE_ADDR"));
    }
    return warning;
  }

  /** The strictest mode wins: the other lock's, or the one of the form that wants to write. */
  public Optional<String> requireWritable(String dirtyMode) {
    List<Lock> locks = current();
    boolean yields = dirtyMode.equals("exclusive") && locks.stream().noneMatch(Lock::own);
    Optional<Lock> other =
        locks.stream().filter(lock -> !lock.own).max(Comparator.comparing(Lock::exclusive));
    if (other.isPresent() && (other.get().exclusive || yields)) {
      throw locked(other.get());
    }
    return other.map(lock -> Phrase.ALSO_EDITING.in(visit, holder(lock)));
  }

  /** Any other session's lock keeps a record from being deleted. */
  public void requireDeletable() {
    for (Lock lock : current()) {
      if (!lock.own) {
        throw locked(lock);
      }
    }
  }

  /** Gives up the lock of one tab, and drops those that have expired. */
  public static void release(String tab, Visit visit) {
    run(
        visit,
        "DELETE FROM Dirty WHERE (qfqUserSessionCookie = %s AND tabUniqId = %s) OR expire <= NOW()",
        visit.session().publicId(),
        tab);
  }

  private List<Lock> current() {
    String session = visit.session().publicId();
    return run(
            visit,
            "SELECT qfqUserSessionCookie AS session, dirtyMode, feUser, CEIL(TIMESTAMPDIFF(SECOND, NOW(), expire) / 60) AS minutes"
                + " FROM Dirty WHERE tableName = %s AND recordId = %s AND dbIndex = %s AND expire > NOW()",
            table.name(),
            key,
            table.database())
        .stream()
        .map(
            row ->
                new Lock(
                    session.equals(row.get("session")),
                    "exclusive".equals(row.get("dirtyMode")),
                    String.valueOf(row.get("feUser")),
                    String.valueOf(row.get("minutes"))))
        .toList();
  }

  private RecordLocked locked(Lock lock) {
    return new RecordLocked(Phrase.LOCKED.in(visit, holder(lock), lock.minutes));
  }

  /** An anonymous visitor does not learn the names of accounts. */
  private String holder(Lock lock) {
    return lock.user.isEmpty() || !visit.visitor().isSignedIn()
        ? Phrase.SOMEONE.in(visit)
        : lock.user;
  }

  private static List<Map<String, @Nullable String>> run(
      Visit visit, String statement, Object... values) {
    return visit.sql().query(Databases.PRIMARY, Sql.filled(statement, POSITION, values));
  }
}
