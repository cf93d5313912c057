package qfq.cron;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;

/** Who runs which job. Each change is one conditional statement, so nodes need no other lock. */
record Claims(SqlSession sql, Moment now) {
  private static final int RUNS_KEPT = 50;
  private static final String NEVER = "0000-00-00 00:00:00";

  /** The idle jobs that someone has asked for and, if wanted, those that are due. */
  List<Job> waiting(boolean alsoDue) {
    return select(
        "(inProgress = 0 OR inProgress IS NULL) AND deleted = 'no' AND (runRequested OR (%s AND status = 'enable' AND nextRun <> 0 AND nextRun <= %s))"
            .formatted(alsoDue, Sql.literal(local())));
  }

  /** {@code nextRun} moves on now, so that any trigger during the run leaves exactly one more. */
  boolean claim(Job job, String key) {
    String seen = job.text("nextRun");
    String next = seen.isEmpty() ? NEVER : seen;
    if (job.text("status").equals("enable")
        && !next.startsWith("0000")
        && next.compareTo(local()) <= 0) {
      next =
          job.frequency()
              .map(step -> Moment.write(step.next(Moment.read(seen), now.local())))
              .orElse(NEVER);
    }
    return update(
        "inProgress = %s, nextRun = %s, runRequested = 0, runKey = %s, heartbeat = %s"
            + " WHERE id = %s AND (inProgress = 0 OR inProgress IS NULL) AND IFNULL(CAST(nextRun AS CHAR), '') = %s AND runKey = %s",
        local(), next, key, now.seconds(), job.id(), seen, job.text("runKey"));
  }

  /** Notes why a job cannot be started. It stays due, and runs once it is put right. */
  void refuse(Job job, Outcome outcome) {
    update("lastStatus = %s, runRequested = 0 WHERE id = %s", outcome.status(), job.id());
  }

  void stillRunning(Job job, String key) {
    update("heartbeat = %s WHERE id = %s AND runKey = %s", now.seconds(), job.id(), key);
  }

  List<Job> silentFor(long seconds) {
    return select("inProgress <> 0 AND heartbeat < " + (now.seconds() - seconds));
  }

  void finish(Job job, String key, Outcome outcome, Optional<Duration> took) {
    if (!update(
        "lastRun = inProgress, inProgress = 0, lastStatus = %s WHERE id = %s AND runKey = %s AND inProgress <> 0",
        outcome.status(), job.id(), key)) {
      return;
    }
    run(
        "INSERT INTO QfqCronRun (cronId, started, millis, status, output) SELECT id, lastRun, NULLIF(%s, ''), %s, %s FROM Cron WHERE id = %s",
        took.map(time -> String.valueOf(time.toMillis())).orElse(""),
        outcome.status(),
        outcome.output(),
        job.id());
    run(
        "DELETE FROM QfqCronRun WHERE cronId = %s AND id <= (SELECT id FROM QfqCronRun WHERE cronId = %1$s ORDER BY id DESC LIMIT "
            + RUNS_KEPT
            + ", 1)",
        job.id());
  }

  private String local() {
    return Moment.write(now.local());
  }

  private List<Job> select(String condition) {
    return sql
        .query(
            Databases.PRIMARY,
            Sql.of(
                "SELECT * FROM Cron WHERE " + condition + " ORDER BY nextRun, id", Jobs.POSITION))
        .stream()
        .map(Job::new)
        .toList();
  }

  private boolean update(String change, Object... values) {
    // A long save may hold a job's row, and the other jobs must not wait for it.
    return run(
            "SET STATEMENT innodb_lock_wait_timeout = 1 FOR UPDATE Cron SET modified = modified, "
                + change,
            values)
        > 0;
  }

  private long run(String statement, Object... values) {
    return sql.update(Databases.PRIMARY, Sql.filled(statement, Jobs.POSITION, values));
  }
}
