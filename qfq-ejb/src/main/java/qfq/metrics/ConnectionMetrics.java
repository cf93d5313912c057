package qfq.metrics;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.LongAdder;

/**
 * How requests use the pools. It is counted here because each server reports its pool in its own
 * way.
 */
public final class ConnectionMetrics {
  /** {@code waits} are the times that getting a connection took. */
  public record Entry(int database, long inUse, long waiting, Timings.Totals waits) {}

  private record Counters(LongAdder inUse, LongAdder waiting, Timings waits) {}

  private final Map<Integer, Counters> pools = new ConcurrentSkipListMap<>();

  public void asked(int database) {
    of(database).waiting().increment();
  }

  public void answered(int database, long nanos, boolean given) {
    Counters pool = of(database);
    pool.waiting().decrement();
    pool.inUse().add(given ? 1 : 0);
    pool.waits().add(nanos, !given);
  }

  public void returned(int database) {
    of(database).inUse().decrement();
  }

  public List<Entry> entries() {
    return pools.entrySet().stream()
        .map(
            each ->
                new Entry(
                    each.getKey(),
                    each.getValue().inUse().sum(),
                    each.getValue().waiting().sum(),
                    each.getValue().waits().totals()))
        .toList();
  }

  private Counters of(int database) {
    return pools.computeIfAbsent(
        database, unused -> new Counters(new LongAdder(), new LongAdder(), new Timings()));
  }
}
