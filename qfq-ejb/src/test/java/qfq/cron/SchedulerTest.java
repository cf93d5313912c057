package qfq.cron;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import qfq.TestEngine;
import qfq.store.Visit;

/** The timing rules. The test sets the clock, and decides when a started job does its work. */
class SchedulerTest {
  private static final LocalDateTime NOON = LocalDateTime.parse("2030-01-10T12:00");

  private final TestEngine engine = TestEngine.shared();
  private final List<Runnable> started = new CopyOnWriteArrayList<>();
  private final List<String> done = new ArrayList<>();
  private final List<String> alerts = new CopyOnWriteArrayList<>();
  private Outcome outcome = Outcome.ok("");
  private final Scheduler node = node();

  @BeforeEach
  void noJobs() {
    engine.execute("DELETE FROM Cron", "DELETE FROM QfqCronRun");
  }

  @Test
  void missedRunsCollapseIntoOneAndTheSeriesStays() {
    job("a", "1 DAY", "2030-01-03 03:00:00");

    tick(node, 0);
    assertThat(column("inProgress")).isEqualTo("2030-01-10 12:00:00");
    work();
    tick(node, 60);

    assertThat(started).isEmpty();
    assertThat(done).containsExactly("a");
    assertThat(column("CONCAT_WS(', ', nextRun, lastRun, lastStatus, inProgress = 0)"))
        .isEqualTo("2030-01-11 03:00:00, 2030-01-10 12:00:00, Ok, 1");
  }

  @Test
  void aJobWaitsForItsTimeItsStatusAndTheInterval() {
    job("soon", "", "2030-01-10 12:00:10");
    job("never", "1 DAY", "0000-00-00");
    job("off", "1 DAY", "2030-01-01");
    engine.execute("UPDATE Cron SET status = 'disable' WHERE name = 'off'");

    tick(node, 0);
    tick(node, 59);
    assertThat(started).isEmpty();
    tick(node, 60);
    work();
    tick(node, 120);
    work();

    assertThat(done).containsExactly("soon");
    assertThat(column("nextRun = 0")).isEqualTo("1");
  }

  @Test
  void triggersDuringARunGiveExactlyOneMore() {
    job("a", "", "2030-01-10 12:00:00");
    tick(node, 0);

    for (int second = 10; second <= 180; second += 10) {
      engine.execute("UPDATE Cron SET nextRun = '2030-01-10 12:00:05', runRequested = 1");
      tick(node, second);
    }
    assertThat(started).hasSize(1);
    for (int second = 240; second < 600; second += 60) {
      work();
      tick(node, second);
    }

    assertThat(done).containsExactly("a", "a");
  }

  @Test
  void runningNowLeavesTheSeriesAloneAndWaitsForNoSlowJob() {
    job("a", "1 DAY", "2030-01-11 03:00:00");
    job("slow", "", "2030-01-10");
    tick(node, 0);
    engine.execute("UPDATE Cron SET runRequested = 1 WHERE name = 'a'");

    tick(node, 1);
    started.remove(1).run();
    tick(node, 2);

    assertThat(column("CONCAT(lastStatus, ' ', nextRun)")).isEqualTo("Ok 2030-01-11 03:00:00");
  }

  @Test
  void nodesThatTickTogetherStartEachJobOnce() throws InterruptedException {
    IntStream.range(0, 30).forEach(i -> job("j" + i, "1 MINUTE", "2030-01-10"));
    List<Thread> nodes =
        IntStream.range(0, 6).mapToObj(i -> new Thread(() -> tick(node(), 0))).toList();

    nodes.forEach(Thread::start);
    for (Thread thread : nodes) {
      thread.join();
    }
    work();

    assertThat(done).hasSize(30).doesNotHaveDuplicates();
  }

  @Test
  void aJobIsReleasedOnlyWhenItsNodeFallsSilent() {
    job("a", "1 DAY", "2030-01-10");
    Scheduler other = node();
    for (int second = 0; second <= 300; second += 10) {
      tick(node, second);
      tick(other, second);
    }
    // The database was away for ten minutes, and the other node is back first.
    tick(other, 900);
    tick(node, 905);
    assertThat(column("inProgress <> 0")).isEqualTo("1");

    for (int second = 910; second <= 980; second += 10) {
      tick(other, second);
    }

    assertThat(column("CONCAT(inProgress = 0, ' ', lastStatus)"))
        .isEqualTo("1 Error - the server stopped during this run.");
    assertThat(engine.query("SELECT * FROM QfqCronRun")).hasSize(1);
  }

  @Test
  void aBadFrequencyFromSqlIsReportedAndStopsNoOtherJob() {
    job("a", "daily", "2030-01-01");
    job("b", "", "2030-01-02");

    tick(node, 0);
    work();

    assertThat(done).containsExactly("b");
    assertThat(column("CONCAT(nextRun, lastStatus)"))
        .startsWith("2030-01-01")
        .contains("\"daily\" is no frequency");
  }

  @Test
  void aRowThatASaveHoldsStopsNoOtherJob() throws Exception {
    job("a", "", "2030-01-01");
    job("b", "", "2030-01-02");
    String id = column("id");
    try (Connection save = engine.dataSource().getConnection()) {
      save.setAutoCommit(false);
      save.createStatement().execute("UPDATE Cron SET xId = 1 WHERE id = " + id);
      tick(node, 0);
      save.commit();
    }
    tick(node, 60);
    work();

    assertThat(done).containsExactly("b", "a");
  }

  @Test
  void aCrashOfTheJobIsItsStatusAndOnlyRecentRunsAreKept() {
    job("a", "1 MINUTE", "2030-01-10");
    Scheduler crashing =
        new Scheduler(
            job -> {
              throw new StackOverflowError("deep");
            },
            this::alert,
            Runnable::run);

    IntStream.range(0, 55).forEach(minute -> tick(crashing, minute * 60));

    assertThat(column("lastStatus")).isEqualTo("Error - java.lang.StackOverflowError: deep");
    assertThat(engine.query("SELECT id FROM QfqCronRun")).hasSize(50);
  }

  @Test
  void aCronExpressionRunsAtItsTimeAndNotAtOnce() {
    job("a", "", "2030-01-01");
    engine.execute("UPDATE Cron SET cronExpression = '1 12 * * *'");

    tick(node, 30);
    assertThat(started).isEmpty();
    assertThat(column("nextRun")).isEqualTo("2030-01-10 12:01:00");
    tick(node, 60);

    assertThat(started).as("before cronIntervalSeconds have passed").hasSize(1);
    assertThat(column("nextRun")).isEqualTo("2030-01-11 12:01:00");
  }

  @Test
  void aCronExpressionFollowsItsZoneAndItsStart() {
    try (Visit visit = engine.visit()) {
      new Jobs(visit.sql())
          .put(
              JobFile.read(
                  "a",
                  "{\"cronExpression\": \"0 6 * * MON\", \"timeZone\": \"America/New_York\", \"nextRun\": \"2030-02-01\"}"));
    }
    tick(node, 0);
    assertThat(column("UNIX_TIMESTAMP(nextRun)")).isEqualTo(secondsOf("2030-02-04T11:00"));

    engine.execute("UPDATE Cron SET startAt = '2030-07-03'");
    tick(node, 1);
    assertThat(column("UNIX_TIMESTAMP(nextRun)")).isEqualTo(secondsOf("2030-07-08T10:00"));

    engine.execute(
        "UPDATE Cron SET cronExpression = '', timeZone = '', startAt = NULL, frequency = '1 DAY'");
    tick(node, 60);
    assertThat(started).hasSize(1);
  }

  @Test
  void aBadExpressionFromSqlIsReportedUntilItIsPutRight() {
    engine.execute("INSERT INTO Cron (name, cronExpression) VALUES ('a', '0 25 * * *')");
    tick(node, 0);
    tick(node, 60);
    assertThat(alerts).singleElement().asString().contains("\"25\" is no hour");
    assertThat(started).isEmpty();

    engine.execute("UPDATE Cron SET cronExpression = '0 23 * * *'");
    tick(node, 61);
    assertThat(column("CONCAT(nextRun, lastStatus)")).isEqualTo("2030-01-10 23:00:00");
  }

  @Test
  void aJobThatCouldNotStartKeepsItsTurn() {
    job("a", "", "2030-01-10");
    outcome = Outcome.notStarted("there is no page.");
    runAt(0);
    assertThat(column("nextRun")).isEqualTo("2030-01-10 00:00:00");

    outcome = Outcome.ok("");
    runAt(60);
    runAt(120);
    assertThat(done).hasSize(2);
    assertThat(column("CONCAT(lastStatus, nextRun = 0)")).isEqualTo("Ok1");
  }

  @Test
  void aSeriesOfFailuresIsReportedAtItsStartAndThenTwiceADay() {
    job("a", "1 MINUTE", "2030-01-10");
    outcome = Outcome.error("no.", "");
    runAt(0);
    runAt(60);
    assertThat(alerts).containsExactly("a: Error - no.");
    runAt(12 * 3600);
    assertThat(alerts).hasSize(2);

    outcome = Outcome.ok("");
    runAt(12 * 3600 + 60);
    assertThat(alerts).hasSize(2);
    outcome = Outcome.error("again.", "");
    runAt(12 * 3600 + 120);
    assertThat(alerts).hasSize(3);
  }

  @Test
  void aRunIsNoChangeOfTheDefinition() {
    job("a", "1 MINUTE", "2030-01-10");
    try (Visit visit = engine.visit()) {
      Jobs jobs = new Jobs(visit.sql());
      String before = jobs.checksum();
      runAt(0);
      assertThat(jobs.checksum()).isEqualTo(before);
      engine.execute("UPDATE Cron SET content = 'other'");
      assertThat(jobs.checksum()).isNotEqualTo(before);
    }
  }

  private void runAt(int second) {
    tick(node, second);
    work();
    tick(node, second + 1);
  }

  private static String secondsOf(String utc) {
    return String.valueOf(LocalDateTime.parse(utc).toEpochSecond(ZoneOffset.UTC));
  }

  private Scheduler node() {
    return new Scheduler(
        job -> {
          done.add(job.text("name"));
          return outcome;
        },
        this::alert,
        started::add);
  }

  private void alert(Job job, Outcome failure) {
    alerts.add(job.title() + ": " + failure.status());
  }

  private void tick(Scheduler scheduler, int second) {
    LocalDateTime time = NOON.plusSeconds(second);
    try (Visit visit = engine.visit()) {
      scheduler.tick(visit.sql(), new Moment(time, time.toEpochSecond(ZoneOffset.UTC)), 60);
    }
  }

  private void work() {
    started.forEach(Runnable::run);
    started.clear();
  }

  private void job(String name, String frequency, String nextRun) {
    engine.execute(
        "INSERT INTO Cron (name, frequency, nextRun) VALUES ('%s', '%s', '%s')"
            .formatted(name, frequency, nextRun));
  }

  /** Of the first job. */
  private String column(String expression) {
    return engine
        .query("SELECT " + expression + " AS value FROM Cron ORDER BY id")
        .get(0)
        .get("value");
  }
}
