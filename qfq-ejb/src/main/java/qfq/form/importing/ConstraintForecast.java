package qfq.form.importing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qfq.sql.Column;
import qfq.sql.Sql;
import qfq.sql.Table;

/** Finds the rows of a preview that a unique index or a foreign key would refuse. */
record ConstraintForecast(
    ImportPlan plan, ScratchTable rows, List<Column> keys, RowTarget.Faults faults) {

  /** A row of {@code information_schema.KEY_COLUMN_USAGE}. */
  private record Usage(Column column, String parentTable, String parentColumn) {}

  /** Only constraints whose columns are all in the file can be judged. */
  void check(Set<Column> present) {
    for (List<Usage> constraint : constraints()) {
      List<Column> columns = constraint.stream().map(Usage::column).toList();
      if (!present.containsAll(columns)) {
        continue;
      }
      if (!constraint.get(0).parentTable.isEmpty()) {
        checkParents(constraint);
      } else if (keys.isEmpty() || !columns.containsAll(keys)) {
        checkUnique(columns);
      }
    }
  }

  private void checkUnique(List<Column> columns) {
    Set<Integer> twice = new HashSet<>();
    rows.repeated(columns, row -> twice.add(ScratchTable.number(row[0])));
    if (!plan.replaces()) {
      rows.each(
          "SELECT f.qfqRow FROM "
              + rows.joined(columns)
              + (keys.isEmpty() ? "" : " WHERE (" + ScratchTable.equal(keys) + ") IS NOT TRUE"),
          row -> twice.add(ScratchTable.number(row[0])));
    }
    String name = columns.get(columns.size() - 1).name();
    twice.stream().sorted().forEach(row -> faults.add(row, name, Objections.DUPLICATE));
  }

  private void checkParents(List<Usage> key) {
    String filled =
        key.stream()
            .map(usage -> "f." + Sql.name(usage.column.name()) + " IS NOT NULL")
            .collect(Collectors.joining(" AND "));
    String matches =
        key.stream()
            .map(
                usage ->
                    "p." + Sql.name(usage.parentColumn) + " = f." + Sql.name(usage.column.name()))
            .collect(Collectors.joining(" AND "));
    rows.each(
        "SELECT f.qfqRow FROM %s f WHERE %s AND NOT EXISTS (SELECT 1 FROM %s p WHERE %s)"
            .formatted(ScratchTable.NAME, filled, key.get(0).parentTable, matches),
        row ->
            faults.add(
                ScratchTable.number(row[0]), key.get(0).column.name(), Objections.NO_PARENT));
  }

  /** A key that leads into the same table is left out, since the file may bring the parent. */
  private Collection<List<Usage>> constraints() {
    Table table = plan.table().orElseThrow();
    String query =
        "SELECT * FROM information_schema.KEY_COLUMN_USAGE"
            + plan.whereTable()
            + " AND NOT REFERENCED_TABLE_NAME <=> TABLE_NAME ORDER BY ORDINAL_POSITION";
    Map<String, List<Usage>> constraints = new LinkedHashMap<>();
    for (Map<String, @Nullable String> row :
        plan.sql().query(plan.database(), Sql.of(query, plan.position()))) {
      String parent = row.get("REFERENCED_TABLE_NAME");
      Usage usage =
          new Usage(
              table.column(String.valueOf(row.get("COLUMN_NAME"))).orElseThrow(),
              parent == null
                  ? ""
                  : Sql.name(String.valueOf(row.get("REFERENCED_TABLE_SCHEMA")))
                      + "."
                      + Sql.name(parent),
              String.valueOf(row.get("REFERENCED_COLUMN_NAME")));
      constraints
          .computeIfAbsent(
              row.get("CONSTRAINT_NAME") + usage.parentTable, unused -> new ArrayList<>())
          .add(usage);
    }
    return constraints.values();
  }
}
