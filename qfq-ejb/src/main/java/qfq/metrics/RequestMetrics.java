package qfq.metrics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;

/** The requests of this node, by route, page and form. */
public final class RequestMetrics {
  /** The upper bounds of the histogram, in milliseconds. */
  public static final List<Integer> BUCKETS = List.of(10, 25, 100, 250, 1000, 2500, 10_000);

  static final int MOST_TARGETS = 2000;

  /**
   * What a request was for. All three are names of definitions or of QFQ, never a visitor's text.
   */
  public record Target(String route, String page, String form) {}

  /**
   * The figures of one target. Its failures are the answers with a status from 500.
   *
   * @param refusals the answers with a status from 400 to 499
   * @param within how many requests took at most each of the {@link #BUCKETS}
   */
  public record Entry(Target target, Timings.Totals totals, long refusals, List<Long> within) {}

  private static final class Counters {
    final Timings timings = new Timings();
    final AtomicLongArray buckets = new AtomicLongArray(BUCKETS.size() + 1);
    final LongAdder refusals = new LongAdder();
  }

  private final Map<Target, Counters> targets = new ConcurrentHashMap<>();

  public void add(Target target, int status, long nanos) {
    Counters counters = targets.get(target);
    if (counters == null) {
      Target kept =
          targets.size() < MOST_TARGETS ? target : new Target(target.route(), "(other)", "");
      counters = targets.computeIfAbsent(kept, unused -> new Counters());
    }
    counters.timings.add(nanos, status >= 500);
    if (status / 100 == 4) {
      counters.refusals.increment();
    }
    int bucket = 0;
    while (bucket < BUCKETS.size() && nanos > BUCKETS.get(bucket) * 1_000_000L) {
      bucket++;
    }
    counters.buckets.incrementAndGet(bucket);
  }

  /** The last of each entry's {@code within} has no bound, and so counts all its requests. */
  public List<Entry> entries() {
    return targets.entrySet().stream()
        .map(each -> entry(each.getKey(), each.getValue()))
        .sorted(Comparator.comparing(entry -> entry.target().toString()))
        .toList();
  }

  private static Entry entry(Target target, Counters counters) {
    long[] within =
        IntStream.rangeClosed(0, BUCKETS.size()).mapToLong(counters.buckets::get).toArray();
    Arrays.parallelPrefix(within, Long::sum);
    long refusals = counters.refusals.sum();
    return new Entry(
        target, counters.timings.totals(), refusals, Arrays.stream(within).boxed().toList());
  }
}
