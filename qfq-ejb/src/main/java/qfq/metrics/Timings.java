package qfq.metrics;

import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;

/**
 * How often something happened, how often it failed, and how long it took. Threads may share it.
 */
public final class Timings {
  private final LongAdder count = new LongAdder();
  private final LongAdder failures = new LongAdder();
  private final LongAdder nanos = new LongAdder();
  private final LongAccumulator longest = new LongAccumulator(Math::max, 0);

  /** The figures at one moment. */
  public record Totals(long count, long failures, long nanos, long longestNanos) {
    public long meanNanos() {
      return count == 0 ? 0 : nanos / count;
    }
  }

  void add(long duration, boolean failed) {
    count.increment();
    nanos.add(duration);
    longest.accumulate(duration);
    if (failed) {
      failures.increment();
    }
  }

  long longestNanos() {
    return longest.get();
  }

  Totals totals() {
    return new Totals(count.sum(), failures.sum(), nanos.sum(), longest.get());
  }
}
