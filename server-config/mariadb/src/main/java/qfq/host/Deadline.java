package qfq.host;

import java.io.InterruptedIOException;
import java.time.Duration;

/** The end of a wait that polls. */
public final class Deadline {
  private static final long PAUSE_MILLIS = 100;

  private final long endNanos;

  public Deadline(Duration patience) {
    this.endNanos = System.nanoTime() + patience.toNanos();
  }

  public boolean hasPassed() {
    return System.nanoTime() - endNanos > 0;
  }

  /** Pauses briefly, and tells whether there is time for another try. */
  public boolean pause() throws InterruptedIOException {
    try {
      Thread.sleep(PAUSE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The wait was interrupted.");
    }
    return !hasPassed();
  }
}
