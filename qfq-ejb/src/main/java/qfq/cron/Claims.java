package qfq.cron;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;

/** Who runs which job. Each change is one conditional statement, so nodes need no other lock. */
record Claims(SqlSession sql, Moment now) {
  static final int HOURS_BETWEEN_MAILS = 12;
  private static final int RUNS_KEPT = 50;
  private static final String NEVER = "0000-00-00 00:00:00";
  private static final String PLAN =
      "IF(cronExpression = '', '', MD5(CONCAT_WS(0x7C, cronExpression, timeZone, startAt)))";

  /**
   * The idle jobs that someone has asked for, and those that are due.
   *
   * @param alsoIntervals false to take only cron expressions for due, which are meant to the minute
   */
  List<Job> waiting(boolean alsoIntervals) {
    return select(
        "(inProgress = 0 OR inProgress IS NULL) AND deleted = 'no' AND BINARY plannedFor = %s AND (runRequested OR ((%s OR cronExpression <> '') AND status = 'enable' AND nextRun <> 0 AND nextRun <= %s))"
            .formatted(PLAN, alsoIntervals, Sql.literal(local())));
  }

  /** The jobs whose cron expression, zone or start has changed: in a file, the form or by SQL. */
  List<Job> unplanned() {
    return select("BINARY plannedFor <> " + PLAN);
  }

  /** Sets the first run of a cron expression. A job that has lost its expression starts afresh. */
  void plan(Job job) {
    String next =
        new Timetable(sql, now)
            .firstMatch(job)
            .map(Moment::write)
            .orElse(job.text("frequency").isBlank() ? NEVER : local());
    boolean keepsStart =
        job.text("cronExpression").isEmpty() && job.text("startAt").compareTo(local()) > 0;
    update(
        "lastStatus = IF(nextRun = 0 AND lastStatus LIKE 'Error%%', '', lastStatus), nextRun = %s, plannedFor = %s WHERE id = %s AND plannedFor = %s",
        keepsStart ? job.text("startAt") : next,
        job.text("qfqPlan"),
        job.id(),
        job.text("plannedFor"));
  }

  /** Notes why a cron expression cannot be used. The job rests until it is changed. */
  void refusePlan(Job job, Outcome outcome) {
    update(
        "lastStatus = %s, nextRun = 0, plannedFor = %s WHERE id = %s",
        outcome.status(), job.text("qfqPlan"), job.id());
  }

  /** True for the one node that is to report a failure: the first of a series, and then seldom. */
  boolean claimFailureMail(Job job) {
    return update(
        "failureMailed = %s WHERE id = %s AND failureMailed <= %s",
        now.seconds(), job.id(), now.seconds() - Duration.ofHours(HOURS_BETWEEN_MAILS).toSeconds());
  }

  /** {@code nextRun} moves on now, so that any trigger during the run leaves exactly one more. */
  boolean claim(Job job, String key) {
    String seen = job.text("nextRun");
    String next = seen.isEmpty() ? NEVER : seen;
    if (isDue(job)) {
      next = new Timetable(sql, now).afterThisRun(job).map(Moment::write).orElse(NEVER);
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

  /** False if another node has finished this run already. */
  boolean finish(Job job, String key, Outcome outcome, Optional<Duration> took) {
    if (!update(
        "lastRun = inProgress, inProgress = 0, lastStatus = %s, failureMailed = IF(%s, failureMailed, 0) WHERE id = %s AND runKey = %s AND inProgress <> 0",
        outcome.status(), outcome.isFailure() ? 1 : 0, job.id(), key)) {
      return false;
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
    return true;
  }

  /** Gives a job that could not start its turn back, to be tried again in a while. */
  void retry(Job job, String key, long seconds) {
    update(
        "nextRun = %s WHERE id = %s AND runKey = %s",
        job.text("cronExpression").isEmpty()
            ? job.text("nextRun")
            : Moment.write(now.local().plusSeconds(seconds)),
        job.id(),
        key);
  }

  boolean isDue(Job job) {
    String next = job.text("nextRun");
    return job.text("status").equals("enable")
        && !next.isEmpty()
        && !next.startsWith("0000")
        && next.compareTo(local()) <= 0;
  }

  private String local() {
    return Moment.write(now.local());
  }

  private List<Job> select(String condition) {
    return sql
        .query(
            Databases.PRIMARY,
            Sql.of(
                "SELECT *, %s AS qfqPlan FROM Cron WHERE %s ORDER BY nextRun, id"
                    .formatted(PLAN, condition),
                Jobs.POSITION))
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
