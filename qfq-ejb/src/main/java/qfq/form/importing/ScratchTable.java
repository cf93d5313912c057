package qfq.form.importing;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qfq.sql.Column;
import qfq.sql.Rows;
import qfq.sql.Sql;
import qfq.sql.Table;

/**
 * Holds a region's rows in a temporary table with the columns of the real one, so that MariaDB
 * compares them by its own collations, and all at once. A preview only asks; a merge then writes.
 */
final class ScratchTable implements RowTarget {
  static final String NAME = "QfqImportRows";

  private static final int INDEXED_LENGTH = 191;
  private static final int INDEXED_KEYS = 4;

  private final ImportPlan plan;
  private final Table table;
  private final List<Column> columns;
  private final List<Column> keys;
  private final boolean writes;
  private final Faults faults;
  private final RowWriter writer;
  private boolean faulty;

  ScratchTable(
      ImportPlan plan, List<Column> columns, List<Column> keys, boolean writes, Faults heard) {
    this.plan = plan;
    this.columns = columns;
    this.keys = keys;
    this.writes = writes;
    faults =
        (row, column, problem) -> {
          faulty = true;
          heard.add(row, column, problem);
        };
    table = plan.table().orElseThrow();
    String index =
        keys.stream()
            .limit(INDEXED_KEYS)
            .map(
                key ->
                    Sql.name(key.name())
                        + (key.maxLength() > INDEXED_LENGTH ? "(" + INDEXED_LENGTH + ")" : ""))
            .collect(Collectors.joining(", ", ", INDEX (", ")"));
    String create =
        "CREATE OR REPLACE TEMPORARY TABLE %s (qfqRow INT NOT NULL DEFAULT 0 PRIMARY KEY%s) ENGINE = InnoDB SELECT %s FROM %s LIMIT 0"
            .formatted(
                NAME,
                keys.isEmpty() ? "" : index,
                RowWriter.names(table.columns()),
                table.quotedName());
    plan.sql().update(plan.database(), new Sql(create, Sql.Effect.LEAVES_STATE, plan.position()));
    writer = new RowWriter(plan, columns, true, faults);
  }

  @Override
  public void add(int number, List<String> values) {
    writer.add(number, values);
  }

  @Override
  public ImportResult finish(Set<Column> present) {
    long rows = writer.finish(present).added();
    List<Column> changing =
        columns.stream()
            .filter(
                column ->
                    present.contains(column) && !keys.contains(column) && !column.autoIncrement())
            .toList();
    String differs =
        changing.stream()
            .map(column -> "BINARY t.%s <=> BINARY f.%1$s".formatted(Sql.name(column.name())))
            .collect(
                Collectors.joining(
                    " AND ",
                    changing.isEmpty() ? "FALSE" : "NOT (",
                    changing.isEmpty() ? "" : ")"));
    if (!writes) {
      new ConstraintForecast(plan, this, keys, faults).check(present);
    }
    if (keys.isEmpty()) {
      return new ImportResult(rows, 0, 0);
    }
    String keyName = keys.get(keys.size() - 1).name();
    repeated(
        keys, row -> faults.add(number(row[0]), keyName, "row " + row[1] + " has the same key."));
    List<Integer> changed = new ArrayList<>();
    List<Integer> found = new ArrayList<>();
    each(
        "SELECT f.qfqRow, COUNT(*), MAX(%s) FROM %s GROUP BY f.qfqRow ORDER BY f.qfqRow"
            .formatted(differs, joined(keys)),
        row -> {
          found.add(number(row[0]));
          if (number(row[1]) > 1) {
            faults.add(number(row[0]), keyName, row[1] + " rows of the table have this key.");
          } else if (number(row[2]) == 1) {
            changed.add(number(row[0]));
          }
        });
    if (writes && !faulty) {
      merge(changed, changing, differs);
    }
    return new ImportResult(rows - found.size(), changed.size(), found.size() - changed.size());
  }

  /** The file's rows as {@code f}, beside the table's rows {@code t} that have the same values. */
  String joined(List<Column> on) {
    return "%s f JOIN %s t ON %s".formatted(NAME, table.quotedName(), equal(on));
  }

  static String equal(List<Column> on) {
    return on.stream()
        .map(column -> "t.%s = f.%1$s".formatted(Sql.name(column.name())))
        .collect(Collectors.joining(" AND "));
  }

  /** Gives the number of each row that has the values of an earlier one, and that one's number. */
  void repeated(List<Column> on, Consumer<@Nullable String[]> action) {
    // An empty cell for an AUTO_INCREMENT column is 0 here.
    String filled =
        on.stream()
            .map(
                column ->
                    Sql.name(column.name()) + (column.autoIncrement() ? " <> 0" : " IS NOT NULL"))
            .collect(Collectors.joining(" AND "));
    each(
        "SELECT * FROM (SELECT qfqRow, LAG(qfqRow) OVER (PARTITION BY %s ORDER BY qfqRow) earlier FROM %s WHERE %s) x WHERE earlier IS NOT NULL"
            .formatted(RowWriter.names(on), NAME, filled),
        action);
  }

  void each(String query, Consumer<@Nullable String[]> action) {
    try (Rows rows = plan.sql().execute(plan.database(), Sql.of(query, plan.position()))) {
      for (@Nullable String[] row = rows.next(); row != null; row = rows.next()) {
        action.accept(row);
      }
    }
  }

  static int number(@Nullable String text) {
    return Integer.parseInt(String.valueOf(text));
  }

  @Override
  public void close() {
    run("DROP TEMPORARY TABLE IF EXISTS " + NAME);
  }

  private void merge(List<Integer> changed, List<Column> changing, String differs) {
    Objections objections = new Objections(table, faults);
    String assignments =
        changing.stream()
            .map(column -> "t.%s = f.%1$s".formatted(Sql.name(column.name())))
            .collect(Collectors.joining(", "));
    objections.write(
        changed,
        Integer::intValue,
        rows ->
            run(
                "UPDATE %s SET %s WHERE %s AND %s"
                    .formatted(joined(keys), assignments, differs, among(rows))));
    run("DELETE f FROM " + joined(keys));
    List<Integer> fresh = new ArrayList<>();
    each("SELECT qfqRow FROM " + NAME + " ORDER BY qfqRow", row -> fresh.add(number(row[0])));
    List<Column> inserted = new ArrayList<>(columns);
    inserted.addAll(RowWriter.needed(table, columns));
    String names = RowWriter.names(inserted);
    objections.write(
        fresh,
        Integer::intValue,
        rows ->
            run(
                "INSERT INTO %s (%s) SELECT %2$s FROM %s f WHERE %s ORDER BY qfqRow"
                    .formatted(table.quotedName(), names, NAME, among(rows))));
  }

  private static String among(List<Integer> rows) {
    return "f.qfqRow BETWEEN " + rows.get(0) + " AND " + rows.get(rows.size() - 1);
  }

  private void run(String statement) {
    plan.sql().update(plan.database(), Sql.of(statement, plan.position()));
  }
}
