package qfq.form.upload;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qfq.error.Position;
import qfq.file.UnfitFile;
import qfq.file.sheet.Cell;
import qfq.sql.Column;
import qfq.sql.Sql;
import qfq.sql.SqlSession;
import qfq.sql.StatementException;
import qfq.sql.Table;

/** Inserts the rows of one region, many with each statement. */
final class RowWriter {
  private static final int BATCH_CHARACTERS = 200_000;
  private static final Pattern NAMED =
      Pattern.compile(
          "FOREIGN KEY \\(`([^`]+)`|for key '([^']+)'$|[Cc]olumn '([^']+)'|`([^`]+)` at row");
  private static final Map<Integer, String> OBJECTIONS =
      Map.of(
          1062, "another row already has this value.",
          1452, "this refers to a record that does not exist.",
          1406, "the text is too long.",
          1264, "the number is out of range.",
          1048, "a value is missing.",
          1265, "this value cannot be stored here.",
          1292, "this value cannot be stored here.",
          1366, "this value cannot be stored here.",
          4025, "the values break a rule of the table.",
          1644, "");

  private record Pending(int number, String values) {}

  private final SqlSession sql;
  private final Table table;
  private final Position position;
  private final String sheet;
  private final SortedMap<Integer, Column> columns;
  private final String head;
  private final String filler;
  private final List<Pending> pending = new ArrayList<>();
  private int characters;

  /** {@code columns}: of the table, by the sheet's column. {@code sheet}: how a message begins. */
  RowWriter(
      SqlSession sql,
      Table table,
      SortedMap<Integer, Column> columns,
      String sheet,
      Position position) {
    this.sql = sql;
    this.table = table;
    this.columns = columns;
    this.sheet = sheet;
    this.position = position;
    List<Column> needed =
        table.columns().stream()
            .filter(column -> !column.hasDefault() && !columns.containsValue(column))
            .toList();
    head =
        Stream.concat(columns.values().stream(), needed.stream())
            .map(column -> Sql.name(column.name()))
            .collect(
                Collectors.joining(", ", "INSERT INTO " + table.quotedName() + " (", ") VALUES "));
    filler =
        needed.stream()
            .map(column -> "," + column.literal(column.zeroValue()))
            .collect(Collectors.joining());
  }

  void add(int number, SortedMap<Integer, Cell> cells) {
    for (int column : cells.keySet()) {
      if (!columns.containsKey(column)) {
        throw at(number, column, "nothing is expected in this column.");
      }
    }
    StringJoiner values = new StringJoiner(",", "(", filler + ")");
    columns.forEach(
        (index, column) -> {
          Cell cell = cells.get(index);
          try {
            values.add(cell == null ? CellValues.empty(column) : CellValues.sql(cell, column));
          } catch (UnfitFile unfit) {
            throw at(number, index, String.valueOf(unfit.getMessage()));
          }
        });
    pending.add(new Pending(number, values.toString()));
    characters += values.length();
    if (characters > BATCH_CHARACTERS) {
      flush();
    }
  }

  void flush() {
    if (!pending.isEmpty()) {
      insert(pending);
      pending.clear();
      characters = 0;
    }
  }

  /** A refused statement leaves no row, so halving it leads to the first row at fault. */
  private void insert(List<Pending> rows) {
    try {
      sql.update(
          table.database(),
          Sql.of(
              rows.stream().map(Pending::values).collect(Collectors.joining(",", head, "")),
              position));
    } catch (StatementException failure) {
      String objection = OBJECTIONS.get(failure.code());
      if (objection == null) {
        throw failure;
      }
      if (rows.size() == 1) {
        throw at(
            rows.get(0).number(),
            columnOf(failure),
            objection.isEmpty() ? failure.databaseMessage() : objection);
      }
      insert(rows.subList(0, rows.size() / 2));
      insert(rows.subList(rows.size() / 2, rows.size()));
    }
  }

  private int columnOf(StatementException failure) {
    Matcher named = NAMED.matcher(failure.databaseMessage());
    String name =
        !named.find()
            ? ""
            : named.group(2) != null
                ? table.uniqueColumns().getOrDefault(named.group(2), "")
                : Stream.of(1, 3, 4)
                    .map(named::group)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse("");
    return columns.entrySet().stream()
        .filter(each -> each.getValue().name().equalsIgnoreCase(name))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(0);
  }

  private UnfitFile at(int row, int column, String problem) {
    return new UnfitFile(
        sheet
            + ", row "
            + row
            + (column == 0 ? "" : ", column " + Region.letters(column))
            + ": "
            + problem);
  }
}
