package qfq.app;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Work that is repeated for as long as the node runs. No failure ends it, not even an {@link
 * Error}: a request that has filled the heap is gone a moment later.
 */
final class BackgroundLoop {
  /** The work, which the next round must be able to take up wherever it failed. */
  @FunctionalInterface
  interface Round {
    void run() throws IOException;
  }

  // Longer than a mail server may take over one answer.
  private static final Duration STUCK_AFTER = Duration.ofMinutes(15);

  private final Round round;
  private final Consumer<Throwable> report;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private volatile @Nullable Thread thread;
  private volatile boolean failing;
  private volatile long roundBegan = System.nanoTime();
  private String reported = "";

  /** A failure is reported once, however many rounds in a row meet it. */
  BackgroundLoop(Round round, Consumer<Throwable> report) {
    this.round = round;
    this.report = report;
  }

  /** Takes a thread of its own, since a server's scheduler may have just one for all tasks. */
  void start(ThreadFactory threads, Duration pause) {
    Thread own = threads.newThread(() -> repeat(pause.toMillis()));
    own.start();
    thread = own;
  }

  /** A round that is under way goes on to its end. */
  void stop() {
    stopped.countDown();
  }

  /**
   * Whether the last round has succeeded, the current one is not stuck, and another will follow.
   */
  boolean isHealthy() {
    Thread own = thread;
    return !failing
        && System.nanoTime() - roundBegan < STUCK_AFTER.toNanos()
        && (own == null || own.isAlive());
  }

  synchronized void runOnce() {
    roundBegan = System.nanoTime();
    try {
      round.run();
      failing = false;
      reported = "";
    } catch (IOException | RuntimeException | Error failure) {
      failing = true;
      reportIfNew(failure);
    }
  }

  static Throwable rootOf(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? failure : rootOf(cause);
  }

  private void reportIfNew(Throwable failure) {
    try {
      // Connection numbers change with each attempt.
      String kind = rootOf(failure).toString().replaceAll("[0-9]", "");
      if (!kind.equals(reported) && stopped.getCount() > 0) {
        report.accept(failure);
        reported = kind;
      }
    } catch (RuntimeException | Error heapStillFull) {
      reported = "";
    }
  }

  private void repeat(long pauseMillis) {
    while (awaitTurn(pauseMillis)) {
      runOnce();
    }
  }

  private boolean awaitTurn(long millis) {
    try {
      return !stopped.await(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException serverStops) {
      Thread.currentThread().interrupt();
      return false;
    } catch (OutOfMemoryError waitingNeedsMemoryToo) {
      return true;
    }
  }
}
