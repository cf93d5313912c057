package qfq.form.upload;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qfq.error.Position;
import qfq.error.Spelling;
import qfq.file.UnfitFile;
import qfq.file.sheet.Cell;
import qfq.file.sheet.Workbook;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.sql.Column;
import qfq.sql.Sql;
import qfq.sql.SqlSession;
import qfq.sql.Table;
import qfq.sql.Tables;
import qfq.store.Origin;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.template.Evaluator;

/** {@code importToTable}: puts the rows of an uploaded spreadsheet into a table. */
public final class SheetImport {
  public static final List<ParameterKey> KEYS =
      ParameterKey.declare(
          """
      importToTable: Imports the spreadsheet into this table, which is created if it is missing.
      importToColumns: The table's columns, in the order of the sheet's; A, B, … by default.
      importRegion: sheet,first column,first row,last column,last row; each part is optional, and bars separate regions.
      importMode: append (default), or replace, which empties the table first.
      importType: auto (default), xlsx, xls, ods or csv.
      importNamedSheetsOnly: The only sheets that count.
      importSetReadDataOnly: A number does not get the leading zeros of its format.
      importListSheetNames: Refuses the save with the names of the file's sheets.
      """);
  private static final int MOST_COLUMNS = 300;

  private final Keys keys;

  public SheetImport(Keys keys) {
    this.keys = keys;
    if (!keys.text("importMode").matches("(append|replace)?")) {
      throw keys.mistake("importMode", "write append or replace.");
    }
    if (!keys.text("importType").matches("(auto|xlsx|xls|ods|csv)?")) {
      throw keys.mistake("importType", "write auto, xlsx, xls, ods or csv.");
    }
    keys.template("importRegion").constant().ifPresent(text -> Region.parse(text, keys));
  }

  public boolean isOn() {
    return !keys.text("importToTable").isEmpty();
  }

  /** A missing table gets a TEXT column for each one that the file or the author names. */
  public void createTable(Path file, Evaluator evaluator) {
    SqlSession sql = evaluator.scope().visit().sql();
    int database = evaluator.scope().database();
    String name = tableName(evaluator);
    if (transactional(name, evaluator).isPresent()) {
      return;
    }
    List<String> named = list("importToColumns", evaluator);
    Set<Integer> used = new TreeSet<>();
    eachRegion(
        file,
        evaluator,
        (workbook, sheet, region) ->
            read(
                workbook,
                sheet,
                region,
                (number, cells) -> {
                  if (named.isEmpty() && cells.lastKey() - region.firstColumn() >= MOST_COLUMNS) {
                    throw new UnfitFile("The sheet has more than " + MOST_COLUMNS + " columns.");
                  }
                  IntStream.rangeClosed(region.firstColumn(), cells.lastKey()).forEach(used::add);
                }));
    if (used.isEmpty()) {
      throw noRows();
    }
    Stream<String> names = named.isEmpty() ? used.stream().map(Region::letters) : named.stream();
    sql.update(
        database,
        Sql.of(
            names
                .map(column -> Sql.name(column) + " TEXT NOT NULL DEFAULT ''")
                .collect(
                    Collectors.joining(
                        ", ",
                        "CREATE TABLE IF NOT EXISTS " + Table.quote(name) + " (",
                        ") ENGINE = InnoDB CHARSET = utf8mb4")),
            position()));
  }

  /** Inside the save's transaction. */
  public void run(Path file, Evaluator evaluator) {
    if (!isOn()) {
      return;
    }
    SqlSession sql = evaluator.scope().visit().sql();
    Table table =
        new Tables().get(sql, evaluator.scope().database(), tableName(evaluator), position());
    if (!transactional(table.name(), evaluator).orElse(true)) {
      throw keys.mistake(
          "importToTable",
          "a failed import could not be undone in this table. Change its engine to InnoDB.");
    }
    if (keys.text("importMode").equals("replace")) {
      sql.update(table.database(), Sql.of("DELETE FROM " + table.quotedName(), position()));
    }
    List<String> named = list("importToColumns", evaluator);
    AtomicLong count = new AtomicLong();
    sql.log()
        .withoutValues(
            () ->
                eachRegion(
                    file,
                    evaluator,
                    (workbook, sheet, region) -> {
                      RowWriter writer =
                          new RowWriter(
                              sql,
                              table,
                              columns(table, region, named),
                              "Sheet \"" + workbook.sheetNames().get(sheet) + "\"",
                              position());
                      read(
                          workbook,
                          sheet,
                          region,
                          (number, cells) -> {
                            if (region.firstRow() > 1 && isHeading(cells, named)) {
                              return;
                            }
                            writer.add(
                                number,
                                keys.isOn("importSetReadDataOnly") ? unformatted(cells) : cells);
                            count.incrementAndGet();
                          });
                      writer.flush();
                    }));
    if (count.get() == 0) {
      throw noRows();
    }
    evaluator
        .scope()
        .visit()
        .stores()
        .put(StoreKind.VARS, "importedRows", Value.stored(count.toString()));
  }

  private interface RegionWork {
    void run(Workbook workbook, int sheet, Region region) throws IOException;
  }

  private void eachRegion(Path file, Evaluator evaluator, RegionWork work) {
    try (Workbook workbook =
        Workbook.open(
            file, keys.text("importType", "auto"), evaluator.scope().visit().settings())) {
      if (keys.isOn("importListSheetNames")) {
        throw new UnfitFile(
            "The sheets of this file are: " + String.join(", ", workbook.sheetNames()) + ".");
      }
      for (Region region : Region.parse(evaluator.text(keys.template("importRegion")), keys)) {
        work.run(
            workbook,
            region.indexIn(workbook.sheetNames(), list("importNamedSheetsOnly", evaluator)),
            region);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void read(Workbook workbook, int sheet, Region region, Workbook.RowReader rows)
      throws IOException {
    workbook.read(
        sheet,
        (number, all) -> {
          SortedMap<Integer, Cell> cells =
              all.subMap(region.firstColumn(), region.lastColumn() + 1);
          if (number >= region.firstRow() && number <= region.lastRow() && !cells.isEmpty()) {
            rows.row(number, cells);
          }
        });
  }

  /** A title or an empty row above the headings pushes them into the region. */
  private static boolean isHeading(SortedMap<Integer, Cell> cells, List<String> named) {
    Iterator<String> names = named.iterator();
    return cells.size() == named.size()
        && named.size() > 1
        && cells.values().stream()
            .allMatch(cell -> cell.text().replace(" ", "").equalsIgnoreCase(names.next()));
  }

  private static SortedMap<Integer, Cell> unformatted(SortedMap<Integer, Cell> cells) {
    SortedMap<Integer, Cell> plain = new TreeMap<>(cells);
    plain.replaceAll(
        (column, cell) ->
            cell.kind() == Cell.Kind.NUMBER
                ? new Cell(cell.kind(), new BigDecimal(cell.text()).toPlainString())
                : cell);
    return plain;
  }

  private SortedMap<Integer, Column> columns(Table table, Region region, List<String> named) {
    SortedMap<Integer, Column> columns = new TreeMap<>();
    for (String name : named) {
      columns.put(
          region.firstColumn() + columns.size(),
          table
              .column(name)
              .orElseThrow(
                  () ->
                      keys.mistake(
                          "importToColumns",
                          Spelling.unknown("column", name, table.columnNames()))));
    }
    for (int index = region.firstColumn();
        named.isEmpty() && index - region.firstColumn() < MOST_COLUMNS;
        index++) {
      int found = index;
      table
          .column(Region.letters(index))
          .filter(column -> !column.autoIncrement())
          .ifPresent(column -> columns.put(found, column));
    }
    if (columns.isEmpty()) {
      throw keys.mistake(
          "importToTable",
          "the table has no columns named A, B and so on. List its columns in importToColumns.");
    }
    return columns;
  }

  /** Whether the table can roll back; empty if there is no such table. */
  private Optional<Boolean> transactional(String name, Evaluator evaluator) {
    String[] parts = name.split("\\.", 2);
    return evaluator
        .scope()
        .visit()
        .sql()
        .query(
            evaluator.scope().database(),
            Sql.of(
                "SELECT e.TRANSACTIONS FROM information_schema.TABLES t LEFT JOIN information_schema.ENGINES e USING (ENGINE) WHERE TABLE_SCHEMA = "
                    + (parts.length == 2 ? Sql.literal(parts[0]) : "DATABASE()")
                    + " AND TABLE_NAME = "
                    + Sql.literal(parts[parts.length - 1]),
                position()))
        .stream()
        .findFirst()
        .map(row -> !"NO".equals(row.get("TRANSACTIONS")));
  }

  private String tableName(Evaluator evaluator) {
    Value name = evaluator.value(keys.template("importToTable")).strip();
    if (name.origin() == Origin.BROWSER) {
      throw keys.mistake(
          "importToTable", "a visitor must not choose the table. Pass its name in a SIP.");
    }
    return name.text();
  }

  private List<String> list(String key, Evaluator evaluator) {
    return Arrays.stream(evaluator.text(keys.template(key)).split(","))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  private Position position() {
    return keys.source("importToTable").position();
  }

  private static UnfitFile noRows() {
    return new UnfitFile("The file has no rows to import.");
  }
}
