package qfq.report;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import qfq.sql.Rows;
import qfq.store.Value;

/** What variables can read of a level: its current row, its counts and its captured output. */
final class LevelState {
  // In a level's own query the counts are not known yet, so they are filled into its result.
  private static final String COUNT_TO_COME = "\u0004";
  private static final String TOTAL_TO_COME = "\u0005";

  /** The counts of one statement. */
  static final class Counts {
    private final LevelMemory memory;
    private @Nullable Rows rows;
    private long count;
    private String insertId = "0";

    Counts(LevelMemory memory) {
      this.memory = memory;
    }

    void start(Rows result) {
      rows = result;
      result.guardMemory(memory::holdUnread);
      count = 0;
      insertId = result.insertId();
    }

    long next() {
      return ++count;
    }

    long total() {
      return rows == null ? 0 : rows.total();
    }
  }

  private final Map<String, Value> row = new HashMap<>();
  private final LevelMemory memory;
  private Counts main;
  private Counts alternative;
  private Value content = Value.EMPTY;
  private boolean hasCountsToCome;

  LevelState(LevelMemory memory) {
    this.memory = memory;
    main = new Counts(memory);
    alternative = new Counts(memory);
  }

  void restart() {
    row.clear();
    main = new Counts(memory);
    alternative = new Counts(memory);
    hasCountsToCome = false;
  }

  Counts main() {
    return main;
  }

  Counts alternative() {
    return alternative;
  }

  void put(String name, Value value) {
    row.put(name, value);
  }

  void capture(String html) {
    content = Value.rendered(html);
  }

  @Nullable Value column(String name) {
    Value value = row.get(name);
    return value == null && (name.startsWith("_") || name.startsWith("&"))
        ? row.get(name.substring(1))
        : value;
  }

  @Nullable Value line(String name) {
    if (main.rows == null && (name.equals("count") || name.equals("total"))) {
      hasCountsToCome = true;
      return Value.author(name.equals("count") ? COUNT_TO_COME : TOTAL_TO_COME);
    }
    return switch (name) {
      case "count" -> number(main.count);
      case "total" -> number(main.total());
      case "insertId" ->
          Value.author(main.insertId.equals("0") ? alternative.insertId : main.insertId);
      case "altCount" -> number(alternative.count);
      case "altTotal" -> number(alternative.total());
      case "altInsertId" -> Value.author(alternative.insertId);
      case "content" -> content;
      default -> null;
    };
  }

  Value withCounts(Value value) {
    if (!hasCountsToCome) {
      return value;
    }
    Value counted = value.map(text -> text.replace(COUNT_TO_COME, String.valueOf(main.count)));
    return value.text().contains(TOTAL_TO_COME)
        ? counted.map(text -> text.replace(TOTAL_TO_COME, String.valueOf(main.total())))
        : counted;
  }

  private static Value number(long number) {
    return Value.author(String.valueOf(number));
  }
}
