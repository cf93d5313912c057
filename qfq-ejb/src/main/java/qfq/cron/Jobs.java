package qfq.cron;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qfq.error.Position;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;

/** The jobs as definitions. Only those with a name have a file. */
public record Jobs(SqlSession sql) {
  static final Position POSITION = Position.of("AutoCron");

  public List<JobFile> all() {
    return rows().map(JobFile::of).filter(file -> !file.name().isEmpty()).toList();
  }

  /** Changes whenever the definition of a named job does, and not when a job runs. */
  public String checksum() {
    String columns =
        JobFile.columns().stream()
            .map(column -> "MD5(" + Sql.name(column) + ")")
            .collect(Collectors.joining(", "));
    Sql query =
        Sql.of(
            "SELECT BIT_XOR(CRC32(CONCAT_WS(',', id, MD5(name), %s))) AS total FROM Cron WHERE name <> ''"
                .formatted(columns),
            POSITION);
    return String.valueOf(sql.query(Databases.PRIMARY, query).get(0).get("total"));
  }

  /** The jobs that SQL or the original QFQ has made, each under a name made of its id. */
  public List<JobFile> unnamed() {
    return rows()
        .filter(job -> job.text("name").isEmpty())
        .map(job -> new JobFile("unnamed-" + job.id(), JobFile.of(job).values()))
        .toList();
  }

  /** A job keeps its place in its series, unless the start has changed. */
  public void put(JobFile file) {
    String start = file.values().getOrDefault(JobFile.START, "");
    String startAt = Sql.literal(start.isEmpty() ? null : start);
    String name = Sql.literal(file.name());
    boolean repeats = !file.values().getOrDefault("frequency", "").isBlank();
    String columns =
        file.values().entrySet().stream()
            .filter(entry -> !entry.getKey().equals(JobFile.START))
            .map(entry -> Sql.name(entry.getKey()) + " = " + Sql.literal(entry.getValue()))
            .collect(Collectors.joining(", "));
    run(
        "INSERT INTO Cron (name) SELECT %s WHERE NOT EXISTS (SELECT 1 FROM Cron WHERE name = %1$s)"
            .formatted(name));
    run(
        "UPDATE Cron SET plannedFor = IF(nextRun = 0, '', plannedFor), nextRun = CASE WHEN %s IS NOT NULL AND NOT startAt <=> %1$s THEN %1$s WHEN nextRun = 0 AND %s THEN NOW() ELSE nextRun END, startAt = %1$s, %s WHERE name = %s"
            .formatted(startAt, repeats, columns, name));
  }

  public void remove(String name) {
    run(
        "DELETE c, r FROM Cron AS c LEFT JOIN QfqCronRun AS r ON r.cronId = c.id WHERE c.name = "
            + Sql.literal(name));
  }

  private Stream<Job> rows() {
    return sql.query(Databases.PRIMARY, Sql.of("SELECT * FROM Cron ORDER BY id", POSITION)).stream()
        .map(Job::new);
  }

  private void run(String statement) {
    sql.update(Databases.PRIMARY, Sql.of(statement, POSITION));
  }
}
