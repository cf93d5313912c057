package qfq.launcher.backup;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Set;
import qfq.host.Deadline;
import qfq.launcher.Database;

/**
 * Keeps all nodes from changing stored files. A save adds a row to QfqFileChange before it touches
 * a file, and a mail's file goes only after its row has changed, so locks on these tables do that.
 */
final class FilePause implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(10);
  // After that long the entries are a crashed save's, which the next start repairs from the
  // journal.
  private static final Duration SETTLING = Duration.ofSeconds(5);
  private static final Set<Integer> LOST_TO_A_SAVE = Set.of(1020, 1205, 1213);

  private final SqlConnection sql;

  private FilePause(SqlConnection sql) {
    this.sql = sql;
  }

  /** Returns when the saves that are under way have ended. */
  static FilePause begin(Database database, StoredFiles files) throws IOException, SQLException {
    FilePause pause = new FilePause(SqlConnection.open(database));
    try {
      pause.lock();
      Deadline settled = new Deadline(SETTLING);
      boolean inTime = true;
      while (inTime && files.isSettling()) {
        inTime = settled.pause();
      }
      return pause;
    } catch (IOException | SQLException e) {
      pause.close();
      throw e;
    }
  }

  /**
   * Fails if the locks were lost on the way, and with them the certainty that files stood still.
   */
  void end() throws SQLException {
    sql.execute("ROLLBACK");
  }

  @Override
  public void close() throws SQLException {
    sql.close();
  }

  private void lock() throws IOException, SQLException {
    // While this waits for one long save, others wait for it; so it gives way now and then.
    sql.execute("SET innodb_lock_wait_timeout = 2");
    Deadline deadline = new Deadline(PATIENCE);
    while (true) {
      try {
        sql.execute("START TRANSACTION");
        sql.rows("SELECT COUNT(*) FROM QfqFileChange LOCK IN SHARE MODE");
        sql.rows(
            "SELECT COUNT(*) FROM QfqOutbox FORCE INDEX (PRIMARY) WHERE id > 0 LOCK IN SHARE MODE");
        return;
      } catch (SQLException e) {
        if (!LOST_TO_A_SAVE.contains(e.getErrorCode())) {
          throw e;
        }
        sql.execute("ROLLBACK");
        if (!deadline.pause()) {
          throw new IOException(
              "A save has been changing files for ten minutes. Try again later.", e);
        }
      }
    }
  }
}
