package qfq.form.importing;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qfq.sql.Column;
import qfq.sql.Sql;
import qfq.sql.Table;

/** Inserts the rows of one region, many with each statement. */
final class RowWriter implements RowTarget {
  private static final int BATCH_CHARACTERS = 200_000;

  private record Pending(int number, String values) {}

  private final ImportPlan plan;
  private final Objections objections;
  private final boolean scratch;
  private final String head;
  private final String filler;
  private final List<Pending> pending = new ArrayList<>();
  private int characters;
  private long added;

  /** With {@code scratch}, the rows go to the {@link ScratchTable} in place of the import's. */
  RowWriter(ImportPlan plan, List<Column> columns, boolean scratch, Faults faults) {
    this.plan = plan;
    this.scratch = scratch;
    Table table = plan.table().orElseThrow();
    objections = new Objections(table, faults);
    List<Column> needed = needed(table, columns);
    head =
        "INSERT INTO %s (%s%s) VALUES "
            .formatted(
                scratch ? ScratchTable.NAME : table.quotedName(),
                scratch ? "qfqRow, " : "",
                names(Stream.concat(columns.stream(), needed.stream()).toList()));
    filler =
        needed.stream()
            .map(column -> "," + column.literal(column.zeroValue()))
            .collect(Collectors.joining());
  }

  /** The further columns that an INSERT must not leave out. */
  static List<Column> needed(Table table, List<Column> columns) {
    return table.columns().stream()
        .filter(column -> !column.hasDefault() && !columns.contains(column))
        .toList();
  }

  static String names(List<Column> columns) {
    return columns.stream()
        .map(column -> Sql.name(column.name()))
        .collect(Collectors.joining(", "));
  }

  @Override
  public void add(int number, List<String> values) {
    String row = "(" + (scratch ? number + "," : "") + String.join(",", values) + filler + ")";
    pending.add(new Pending(number, row));
    characters += row.length();
    if (characters > BATCH_CHARACTERS) {
      flush();
    }
  }

  @Override
  public ImportResult finish(Set<Column> present) {
    flush();
    return new ImportResult(added, 0, 0);
  }

  private void flush() {
    objections.write(pending, Pending::number, this::insert);
    pending.clear();
    characters = 0;
  }

  private void insert(List<Pending> rows) {
    String statement =
        rows.stream().map(Pending::values).collect(Collectors.joining(",", head, ""));
    plan.sql().update(plan.database(), Sql.of(statement, plan.position()));
    added += rows.size();
  }
}
