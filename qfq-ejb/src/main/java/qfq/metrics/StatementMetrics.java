package qfq.metrics;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import qfq.error.Position;

/** The statements of this node, by the place where they are written. It keeps the slowest ones. */
public final class StatementMetrics {
  static final int MOST_STATEMENTS = 1000;

  private static final int START = 48;

  /** {@code shape} is the statement of the longest run, without its values. */
  public record Entry(Position position, String shape, Timings.Totals totals) {}

  /** The start tells apart the statements of one place, and is all that each run has to read. */
  private record Key(Position position, int start) {}

  private static final class Counters {
    final Timings timings = new Timings();
    volatile String shape = "";
  }

  private final Timings all = new Timings();
  private final Map<Key, Counters> statements = new ConcurrentHashMap<>();
  private volatile long leastToEnter;

  public void add(Position position, String sql, long nanos, boolean failed) {
    all.add(nanos, failed);
    Key key = new Key(position, hashOfStart(sql));
    Counters counters = statements.get(key);
    if (counters == null && nanos < leastToEnter) {
      return;
    }
    counters = counters == null ? enter(key, nanos) : counters;
    if (nanos >= counters.timings.longestNanos()) {
      counters.shape = StatementShape.of(sql, failed);
    }
    counters.timings.add(nanos, failed);
  }

  public Timings.Totals totals() {
    return all.totals();
  }

  public List<Entry> entries() {
    return statements.entrySet().stream()
        .map(
            each ->
                new Entry(
                    each.getKey().position(),
                    each.getValue().shape,
                    each.getValue().timings.totals()))
        .toList();
  }

  /** In a full table, the statement whose longest run was the shortest gives way. */
  private synchronized Counters enter(Key key, long nanos) {
    if (statements.size() >= MOST_STATEMENTS && !statements.containsKey(key)) {
      Map.Entry<Key, Counters> quickest =
          statements.entrySet().stream()
              .min(Comparator.comparingLong(each -> each.getValue().timings.longestNanos()))
              .orElseThrow();
      leastToEnter = quickest.getValue().timings.longestNanos();
      if (nanos < leastToEnter) {
        return new Counters();
      }
      statements.remove(quickest.getKey());
    }
    return statements.computeIfAbsent(key, unused -> new Counters());
  }

  private static int hashOfStart(String sql) {
    int hash = 0;
    for (int i = 0; i < Math.min(START, sql.length()); i++) {
      char c = sql.charAt(i);
      if (c == '\'' || c == '"' || c == '-' || Character.isDigit(c)) {
        break;
      }
      hash = 31 * hash + c;
    }
    return hash;
  }
}
