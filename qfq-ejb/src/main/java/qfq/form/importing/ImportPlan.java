package qfq.form.importing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import qfq.error.Position;
import qfq.error.Spelling;
import qfq.file.sheet.Workbook;
import qfq.form.key.Keys;
import qfq.sql.Column;
import qfq.sql.Sql;
import qfq.sql.SqlSession;
import qfq.sql.Table;
import qfq.sql.Tables;
import qfq.sql.type.TextType;
import qfq.store.Origin;
import qfq.store.Value;
import qfq.template.Evaluator;

/** The keys of an import, worked out for one request. */
final class ImportPlan {
  static final int MOST_COLUMNS = 300;

  /**
   * What is to be read of one region.
   *
   * @param columns of the table, by the sheet's column that their position gives them
   * @param named whether the author has listed them; otherwise they are A, B and so on
   * @param keys those by which a merge finds a row
   */
  record Part(
      int index,
      Region region,
      List<ImportPreview.Sheet> sheets,
      int sheet,
      SortedMap<Integer, Column> columns,
      boolean named,
      List<Column> keys,
      Corrections corrections) {}

  private final Keys keys;
  private final Evaluator evaluator;
  private final String tableName;
  private final Optional<Table> table;

  ImportPlan(Keys keys, Evaluator evaluator) {
    this.keys = keys;
    this.evaluator = evaluator;
    Value name = evaluator.value(keys.template("importToTable")).strip();
    if (name.origin() == Origin.BROWSER) {
      throw keys.mistake(
          "importToTable", "a visitor must not choose the table. Pass its name in a SIP.");
    }
    tableName = name.text();
    Optional<Boolean> transactional = transactional();
    if (!transactional.orElse(true)) {
      throw keys.mistake(
          "importToTable",
          "a failed import could not be undone in this table. Change its engine to InnoDB.");
    }
    table = transactional.map(unused -> new Tables().get(sql(), database(), tableName, position()));
  }

  /** Empty if it is still to be created. */
  Optional<Table> table() {
    return table;
  }

  String tableName() {
    return tableName;
  }

  SqlSession sql() {
    return evaluator.scope().visit().sql();
  }

  int database() {
    return evaluator.scope().database();
  }

  Position position() {
    return keys.source("importToTable").position();
  }

  boolean replaces() {
    return keys.text("importMode").equals("replace");
  }

  boolean namesColumns() {
    return !list("importToColumns").isEmpty();
  }

  List<Part> parts(Workbook workbook, Corrections corrections) {
    List<String> names = workbook.sheetNames();
    List<String> allowed = list("importNamedSheetsOnly");
    List<ImportPreview.Sheet> sheets =
        IntStream.range(0, names.size())
            .filter(i -> allowed.isEmpty() || allowed.contains(names.get(i)))
            .mapToObj(i -> new ImportPreview.Sheet(i, names.get(i), workbook.isHidden(i)))
            .toList();
    List<Region> regions = Region.parse(evaluator.text(keys.template("importRegion")), keys);
    // Whoever numbers several sheets has counted the hidden ones.
    boolean firstVisible = regions.stream().allMatch(region -> region.sheet().equals("1"));
    List<Part> parts = new ArrayList<>();
    for (Region region : regions) {
      Corrections own = corrections.ofRegion(parts.size());
      int sheet =
          own.sheet()
              .filter(chosen -> sheets.stream().anyMatch(each -> each.index() == chosen))
              .or(
                  () ->
                      sheets.stream()
                          .filter(each -> firstVisible && !each.hidden())
                          .map(ImportPreview.Sheet::index)
                          .findFirst())
              .orElseGet(() -> region.indexIn(names, allowed));
      SortedMap<Integer, Column> columns = columns(region);
      parts.add(
          new Part(
              parts.size(),
              region,
              sheets,
              sheet,
              columns,
              namesColumns(),
              keyColumns(columns),
              own));
    }
    return parts;
  }

  private SortedMap<Integer, Column> columns(Region region) {
    List<String> named = list("importToColumns");
    SortedMap<Integer, Column> columns = new TreeMap<>();
    for (String name : named) {
      columns.put(
          region.firstColumn() + columns.size(),
          column(name)
              .orElseThrow(
                  () ->
                      keys.mistake(
                          "importToColumns",
                          Spelling.unknown("column", name, table.orElseThrow().columnNames()))));
    }
    for (int offset = 0; named.isEmpty() && offset < MOST_COLUMNS; offset++) {
      int index = region.firstColumn() + offset;
      column(Region.letters(index))
          .filter(column -> !column.autoIncrement())
          .ifPresent(column -> columns.put(index, column));
    }
    if (columns.isEmpty()) {
      throw keys.mistake(
          "importToTable",
          "the table has no columns named A, B and so on. List its columns in importToColumns.");
    }
    return columns;
  }

  private List<Column> keyColumns(SortedMap<Integer, Column> columns) {
    List<String> names = columns.values().stream().map(Column::name).toList();
    return list("importKey").stream()
        .map(
            name ->
                columns.values().stream()
                    .filter(column -> column.name().equalsIgnoreCase(name))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            keys.mistake(
                                "importKey", Spelling.unknown("imported column", name, names))))
        .toList();
  }

  /** A table that is still to be created has any column, as a TEXT. */
  private Optional<Column> column(String name) {
    return table.isPresent()
        ? table.get().column(name)
        : Optional.of(
            new Column(
                name,
                "text",
                Column.Kind.TEXT,
                TextType.ANY,
                false,
                "",
                true,
                false,
                false,
                false,
                false,
                0));
  }

  /** Whether the table can roll back; empty if there is no such table. */
  private Optional<Boolean> transactional() {
    return sql()
        .query(
            database(),
            Sql.of(
                "SELECT e.TRANSACTIONS FROM information_schema.TABLES t LEFT JOIN information_schema.ENGINES e USING (ENGINE)"
                    + whereTable(),
                position()))
        .stream()
        .findFirst()
        .map(row -> !"NO".equals(row.get("TRANSACTIONS")));
  }

  /** Selects the table's rows of a view in {@code information_schema}. */
  String whereTable() {
    String[] parts = tableName.split("\\.", 2);
    return " WHERE TABLE_SCHEMA = %s AND TABLE_NAME = %s"
        .formatted(
            parts.length == 2 ? Sql.literal(parts[0]) : "DATABASE()",
            Sql.literal(parts[parts.length - 1]));
  }

  private List<String> list(String key) {
    return Arrays.stream(evaluator.text(keys.template(key)).split(","))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }
}
