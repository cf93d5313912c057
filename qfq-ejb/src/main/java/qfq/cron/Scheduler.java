package qfq.cron;

import java.sql.SQLException;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Function;
import qfq.error.DefinitionException;
import qfq.sql.SqlSession;
import qfq.sql.StatementException;
import qfq.text.Tokens;

/** Starts this node's share of the jobs, and keeps their rows up to date. */
public final class Scheduler {
  private static final long HEARTBEAT_SECONDS = 10;
  private static final long DEAD_AFTER_SECONDS = 60;

  private static final int LOCK_WAIT_TIMEOUT = 1205;

  private record Ended(Outcome outcome, Duration took) {}

  private record Run(Job job, String key, boolean wasDue, CompletableFuture<Ended> end) {}

  private final Function<Job, Outcome> work;
  private final BiConsumer<Job, Outcome> alert;
  private final Executor threads;
  private final List<Run> runs = new ArrayList<>();
  private long lastTick;
  private long tickingSince;
  private long lastLook;
  private long lastHeartbeat;

  /**
   * A scheduler for one node.
   *
   * @param alert reports a job's failure
   * @param threads must give each job a thread of its own, so that a slow one delays no other
   */
  public Scheduler(Function<Job, Outcome> work, BiConsumer<Job, Outcome> alert, Executor threads) {
    this.work = work;
    this.alert = alert;
    this.threads = threads;
  }

  /** To be called every second. Whatever a failure leaves undone, the next call does. */
  public synchronized void tick(SqlSession sql, Moment now, long intervalSeconds) {
    Claims claims = new Claims(sql, now);
    if (now.seconds() - lastTick > 2 * HEARTBEAT_SECONDS) {
      tickingSince = now.seconds();
    }
    lastTick = now.seconds();
    noteEnds(claims, intervalSeconds);
    claims.unplanned().forEach(job -> unlessLocked(() -> plan(job, claims)));
    if (Math.abs(now.seconds() - lastHeartbeat) >= HEARTBEAT_SECONDS) {
      runs.forEach(run -> unlessLocked(() -> claims.stillRunning(run.job, run.key)));
      lastHeartbeat = now.seconds();
      releaseDead(claims, now);
    }
    boolean looks = Math.abs(now.seconds() - lastLook) >= intervalSeconds;
    claims.waiting(looks).forEach(job -> unlessLocked(() -> start(job, claims)));
    lastLook = looks ? now.seconds() : lastLook;
  }

  private void noteEnds(Claims claims, long intervalSeconds) {
    for (Run run : List.copyOf(runs)) {
      if (run.end.isDone()) {
        Ended ended = run.end.join();
        unlessLocked(
            () -> {
              if (run.wasDue && ended.outcome.stillDue()) {
                claims.retry(run.job, run.key, intervalSeconds);
              }
              finish(run.job, run.key, ended.outcome, Optional.of(ended.took), claims);
              runs.remove(run);
            });
      }
    }
  }

  /**
   * After an outage of the database all nodes have been silent, so each gets time to speak first.
   */
  private void releaseDead(Claims claims, Moment now) {
    if (now.seconds() - tickingSince >= 3 * HEARTBEAT_SECONDS) {
      for (Job job : claims.silentFor(DEAD_AFTER_SECONDS)) {
        unlessLocked(
            () ->
                finish(
                    job,
                    job.text("runKey"),
                    Outcome.error("the server stopped during this run.", ""),
                    Optional.empty(),
                    claims));
      }
    }
  }

  private void finish(
      Job job, String key, Outcome outcome, Optional<Duration> took, Claims claims) {
    if (claims.finish(job, key, outcome, took) && outcome.isFailure()) {
      report(job, outcome, claims);
    }
  }

  private void plan(Job job, Claims claims) {
    try {
      claims.plan(job);
    } catch (StatementException failure) {
      throw failure;
    } catch (DefinitionException mistake) {
      Outcome outcome = Outcome.error(String.valueOf(mistake.getMessage()), "");
      claims.refusePlan(job, outcome);
      report(job, outcome, claims);
    }
  }

  private void report(Job job, Outcome outcome, Claims claims) {
    if (claims.claimFailureMail(job)) {
      alert.accept(job, outcome);
    }
  }

  private static void unlessLocked(Runnable step) {
    try {
      step.run();
    } catch (StatementException failure) {
      if (!(failure.getCause() instanceof SQLException cause
          && cause.getErrorCode() == LOCK_WAIT_TIMEOUT)) {
        throw failure;
      }
    }
  }

  private void start(Job job, Claims claims) {
    String key = Tokens.lowerCase(24);
    try {
      if (!claims.claim(job, key)) {
        return;
      }
    } catch (StatementException failure) {
      throw failure;
    } catch (DefinitionException | DateTimeParseException mistake) {
      Outcome outcome = Outcome.error(String.valueOf(mistake.getMessage()), "");
      claims.refuse(job, outcome);
      report(job, outcome, claims);
      return;
    }
    long begin = System.nanoTime();
    runs.add(
        new Run(
            job,
            key,
            claims.isDue(job),
            CompletableFuture.supplyAsync(() -> work.apply(job), threads)
                .exceptionally(failure -> Outcome.error(String.valueOf(failure.getCause()), ""))
                .thenApply(
                    outcome -> new Ended(outcome, Duration.ofNanos(System.nanoTime() - begin)))));
  }
}
