package qfq.cron;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Optional;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;

/** Works out a job's {@code nextRun}, which is a time on the database's clock. */
record Timetable(SqlSession sql, Moment now) {
  /** For a job that is due. Empty if it does not repeat. */
  Optional<LocalDateTime> afterThisRun(Job job) {
    return byExpression(job, now.local())
        .or(
            () ->
                job.frequency()
                    .map(step -> step.next(Moment.read(job.text("nextRun")), now.local())));
  }

  /** The first match of the job's cron expression, from its start on. Empty if it has none. */
  Optional<LocalDateTime> firstMatch(Job job) {
    String start = job.text("startAt");
    boolean startsLater = start.compareTo(Moment.write(now.local())) > 0;
    return byExpression(job, startsLater ? Moment.read(start).minusSeconds(1) : now.local());
  }

  private Optional<LocalDateTime> byExpression(Job job, LocalDateTime after) {
    return CronExpression.parse(job.text("cronExpression"), job.position("cronExpression"))
        .map(
            expression ->
                CronExpression.zone(job.text("timeZone"), job.position("timeZone"))
                    .map(zone -> inZone(expression, zone, after))
                    .orElseGet(() -> expression.next(after)));
  }

  /** The database's clock may be set back too, so a later instant can show an earlier time. */
  private LocalDateTime inZone(CronExpression expression, ZoneId zone, LocalDateTime after) {
    Instant instant = instantOf(after);
    LocalDateTime local;
    do {
      instant = expression.next(instant, zone);
      local = onDatabaseClock(instant);
    } while (!local.isAfter(after));
    return local;
  }

  private Instant instantOf(LocalDateTime local) {
    long byOffsetOfNow = now.seconds() + Duration.between(now.local(), local).toSeconds();
    return Instant.ofEpochSecond(
        ask("UNIX_TIMESTAMP('" + Moment.write(local) + "')")
            .map(Long::parseLong)
            .orElse(byOffsetOfNow));
  }

  private LocalDateTime onDatabaseClock(Instant instant) {
    return ask("FROM_UNIXTIME(" + instant.getEpochSecond() + ")")
        .map(Moment::read)
        .orElseGet(() -> now.local().plusSeconds(instant.getEpochSecond() - now.seconds()));
  }

  /** Only the database knows the rules of its zone. Older versions know none after 2037. */
  private Optional<String> ask(String expression) {
    return Optional.ofNullable(
        sql.query(Databases.PRIMARY, Sql.of("SELECT " + expression + " AS answer", Jobs.POSITION))
            .get(0)
            .get("answer"));
  }
}
