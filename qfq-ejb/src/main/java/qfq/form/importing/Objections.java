package qfq.form.importing;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import qfq.sql.StatementException;
import qfq.sql.Table;

/** Finds the rows for which the database refuses a statement that writes many. */
record Objections(Table table, RowTarget.Faults faults) {
  static final String DUPLICATE = "another row already has this value.";
  static final String NO_PARENT = "this refers to a record that does not exist.";

  private static final Pattern NAMED =
      Pattern.compile(
          "FOREIGN KEY \\(`([^`]+)`|for key '([^']+)'$|[Cc]olumn '([^']+)'|`([^`]+)` at row");
  private static final Map<Integer, String> BY_CODE =
      Map.ofEntries(
          Map.entry(1062, DUPLICATE),
          Map.entry(1451, "other records refer to the value that this would change."),
          Map.entry(1452, NO_PARENT),
          Map.entry(1406, "the text is too long."),
          Map.entry(1264, "the number is out of range."),
          Map.entry(1048, "a value is missing."),
          Map.entry(1265, "this value cannot be stored here."),
          Map.entry(1292, "this value cannot be stored here."),
          Map.entry(1366, "this value cannot be stored here."),
          Map.entry(4025, "the values break a rule of the table."),
          Map.entry(1644, ""));

  /** A refused statement leaves no row, so halving it leads to each row at fault. */
  <T> void write(List<T> rows, ToIntFunction<T> number, Consumer<List<T>> statement) {
    try {
      if (!rows.isEmpty()) {
        statement.accept(rows);
      }
    } catch (StatementException failure) {
      String objection = BY_CODE.get(failure.code());
      if (objection == null) {
        throw failure;
      }
      if (rows.size() == 1) {
        faults.add(
            number.applyAsInt(rows.get(0)),
            columnOf(failure),
            objection.isEmpty() ? failure.databaseMessage() : objection);
      } else {
        write(rows.subList(0, rows.size() / 2), number, statement);
        write(rows.subList(rows.size() / 2, rows.size()), number, statement);
      }
    }
  }

  private String columnOf(StatementException failure) {
    Matcher named = NAMED.matcher(failure.databaseMessage());
    if (!named.find()) {
      return "";
    }
    return named.group(2) != null
        ? table.uniqueColumns().getOrDefault(named.group(2), "")
        : Stream.of(1, 3, 4).map(named::group).filter(Objects::nonNull).findFirst().orElse("");
  }
}
