package qfq.form.lock;

import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import qfq.config.Setting;
import qfq.error.Position;
import qfq.form.language.Phrase;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.Table;
import qfq.store.Sip;
import qfq.store.StoreKind;
import qfq.store.Visit;

/**
 * The rows of {@code Dirty} for one record. The caller holds the record's row lock, so that two
 * sessions cannot both find it free. A session's own locks never block it, nor do the dead ones of
 * its account.
 */
public record Locks(Table table, String key, Visit visit) {
  private static final Position POSITION = Position.of("Dirty");

  // A page that holds a lock reports every 30 seconds, or every 60 from a tab in the background.
  private static final int SILENT_SECONDS = 90;

  private record Lock(boolean own, boolean exclusive, String user, String minutes) {}

  /** Takes or renews the tab's lock, and returns a warning if someone else is editing too. */
  public Optional<String> take(String dirtyMode, int seconds, String tab) {
    Optional<String> warning = requireWritable(dirtyMode);
    if (!dirtyMode.equals("none")) {
      // Or its page could report again, and then each of the two locks would block the other.
      rows().stream()
          .filter(this::isDeadOfOwnAccount)
          .forEach(
              row -> run(visit, "DELETE FROM Dirty WHERE id = %s", String.valueOf(row.get("id"))));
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
          session(visit),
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
        session(visit),
        tab);
  }

  /** Gives up the lock of a tab whose session has ended. Only that tab knows its name. */
  public static void releaseOrphan(String tab, Visit visit) {
    if (tab.length() >= Sip.LENGTH) {
      run(visit, "DELETE FROM Dirty WHERE tabUniqId = %s", tab);
    }
  }

  /** Gives up all locks of the session with that public id. */
  public static void releaseAll(String session, Visit visit) {
    run(visit, "DELETE FROM Dirty WHERE qfqUserSessionCookie = %s", session);
  }

  /** Notes that a tab is still open, and gives its lock to the session that it has now. */
  public static void hold(String tab, Visit visit) {
    if (tab.length() < Sip.LENGTH) {
      return;
    }
    // By its key, so that the update waits for no other lock's transaction.
    for (Map<String, @Nullable String> row :
        run(visit, "SELECT id FROM Dirty WHERE tabUniqId = %s", tab)) {
      run(
          visit,
          "UPDATE Dirty SET modified = NOW(), qfqUserSessionCookie = %s, feUser = %s WHERE id = %s",
          session(visit),
          visit.visitor().name(),
          String.valueOf(row.get("id")));
    }
  }

  private List<Lock> current() {
    String session = session(visit);
    return rows().stream()
        .filter(row -> !isDeadOfOwnAccount(row))
        .map(
            row ->
                new Lock(
                    session.equals(row.get("session")),
                    "exclusive".equals(row.get("dirtyMode")),
                    String.valueOf(row.get("feUser")),
                    String.valueOf(row.get("minutes"))))
        .toList();
  }

  private List<Map<String, @Nullable String>> rows() {
    return run(
        visit,
        "SELECT id, qfqUserSessionCookie AS session, dirtyMode, feUser, CEIL(TIMESTAMPDIFF(SECOND, NOW(), expire) / 60) AS minutes,"
            + " IFNULL(UNIX_TIMESTAMP() - UNIX_TIMESTAMP(modified), 0) AS silent"
            + " FROM Dirty WHERE tableName = %s AND recordId = %s AND dbIndex = %s AND expire > NOW()",
        table.name(),
        key,
        table.database());
  }

  /** Dead is a lock whose page has gone silent, or was last heard before this server started. */
  private boolean isDeadOfOwnAccount(Map<String, @Nullable String> row) {
    if (!visit.visitor().isSignedIn()
        || !visit.visitor().name().equals(row.get("feUser"))
        || session(visit).equals(row.get("session"))) {
      return false;
    }
    double silent = Double.parseDouble(String.valueOf(row.get("silent")));
    return silent >= SILENT_SECONDS
        || silent >= visit.settings().number(Setting.SESSION_TIMEOUT_SECONDS)
        || silent
            >= TimeUnit.MILLISECONDS.toSeconds(ManagementFactory.getRuntimeMXBean().getUptime());
  }

  private static String session(Visit visit) {
    return visit.session().current().publicId();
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
