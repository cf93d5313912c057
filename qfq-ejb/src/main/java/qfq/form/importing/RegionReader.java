package qfq.form.importing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import qfq.file.sheet.Cell;
import qfq.file.sheet.Workbook;
import qfq.form.importing.ImportPreview.Note;
import qfq.form.language.Phrase;
import qfq.sql.Column;
import qfq.text.Mojibake;

/** Reads one region: finds its heading, turns each row into values, and notes what is amiss. */
final class RegionReader {
  private static final int SHOWN_ROWS = 5;

  /** What the regions of a file share. */
  record Shared(Workbook workbook, CellValues values, BadCells bad, ImportProgress progress) {}

  private final Shared shared;
  private final ImportPlan.Part plan;
  private final ColumnMapping mapping;
  private final List<Column> columns;
  private final SheetTop top;
  private final TotalRows totals = new TotalRows();
  private final DecimalMarks marks = new DecimalMarks();
  private final SortedSet<Integer> present = new TreeSet<>();
  private final SortedSet<Integer> surplus = new TreeSet<>();
  private final List<ImportPreview.Row> firstRows = new ArrayList<>();
  private final LayoutNotes notes;
  private Optional<SheetRow> heading = Optional.empty();
  private int[] sources = new int[0];
  private boolean settled;
  private boolean garbled;
  private long rows;
  private long skipped;

  RegionReader(ImportPlan.Part plan, Shared shared) {
    this.plan = plan;
    this.shared = shared;
    mapping = new ColumnMapping(plan.columns(), plan.named());
    columns = mapping.offered();
    notes = new LayoutNotes(mapping, shared.values);
    top =
        new SheetTop(
            plan.corrections().headingRow().map(row -> row + 1).orElse(plan.region().firstRow()));
  }

  List<Column> columns() {
    return columns;
  }

  ImportResult read(RowTarget target) throws IOException {
    Region region = plan.region();
    shared.workbook.read(
        plan.sheet(),
        (number, all) -> {
          SheetRow row =
              new SheetRow(number, all.subMap(region.firstColumn(), region.lastColumn() + 1));
          if (row.cells().isEmpty() || number > region.lastRow()) {
            return;
          }
          if (settled) {
            take(row, target);
          } else if (top.add(row)) {
            settle(target);
          }
        });
    if (!settled) {
      settle(target);
    }
    for (DecimalMarks.Doubt doubt : marks.doubts()) {
      fault(
          doubt.row(),
          doubt.column(),
          "\""
              + doubt.text()
              + "\" could mean two numbers, since others in the file have a decimal comma. Please write it without the point.");
    }
    notes.checkColumns(plan, presentColumns(), heading.filter(mapping::isNamedBy).isPresent());
    return target.finish(presentColumns()).plus(new ImportResult(0, 0, skipped));
  }

  /** For what the database objects to. */
  void fault(int row, String column, String problem) {
    fault(row, mapping.sourceOf(column), problem);
  }

  Set<Column> presentColumns() {
    return mapping.targets().entrySet().stream()
        .filter(each -> present.contains(each.getKey()))
        .map(Map.Entry::getValue)
        .collect(Collectors.toSet());
  }

  ImportPreview.Part describe() {
    Map<Integer, Cell> headings = heading.<Map<Integer, Cell>>map(SheetRow::cells).orElse(Map.of());
    List<ImportPreview.SheetColumn> shown = new ArrayList<>();
    for (int column : present.headSet(plan.region().firstColumn() + ImportPlan.MOST_COLUMNS)) {
      shown.add(
          new ImportPreview.SheetColumn(
              column,
              Region.letters(column),
              Optional.ofNullable(headings.get(column)).map(CellValues::shown).orElse(""),
              Optional.ofNullable(mapping.targets().get(column)).map(Column::name).orElse(""),
              mapping.isLeftOut(column)));
    }
    return new ImportPreview.Part(
        plan.sheets(),
        plan.sheet(),
        heading.map(SheetRow::number).orElse(0),
        new TreeMap<>(top.summaries()),
        columns.stream().map(Column::name).toList(),
        shown,
        firstRows,
        rows,
        notes.list());
  }

  private void settle(RowTarget target) {
    settled = true;
    boolean chosen = plan.corrections().headingRow().isPresent();
    Optional<SheetRow> named = chosen ? Optional.empty() : top.namedHeading(mapping);
    heading = named.or(top::lastAbove);
    mapping.settle(heading, plan.corrections());
    sources = columns.stream().mapToInt(column -> mapping.sourceOf(column.name())).toArray();
    heading.ifPresent(row -> present.addAll(row.cells().keySet()));
    int headingRow = heading.map(SheetRow::number).orElse(0);
    if (mapping.isReordered()) {
      notes.add(Note.Kind.REORDERED, headingRow, Phrase.IMPORT_REORDERED, headingRow);
    }
    heading.ifPresent(notes::checkHeadings);
    if (!chosen && named.isEmpty()) {
      notes.doubtTheStart(top);
    }
    for (SheetRow row : top.inside()) {
      if (row.number() > headingRow) {
        take(row, target);
      } else if (row.number() < headingRow) {
        skipped++;
        notes.add(Note.Kind.TITLE, row.number(), Phrase.IMPORT_TITLE, row.number(), row.summary());
      }
    }
  }

  private void take(SheetRow row, RowTarget target) {
    shared.progress.step();
    int number = row.number();
    if (mapping.isRepeatedHeading(row)) {
      skipped++;
      return;
    }
    boolean leftOut = plan.corrections().leavesOut(number);
    if (totals.isTotal(row) || leftOut) {
      notes.add(
          leftOut ? Note.Kind.LEFT_OUT : Note.Kind.TOTAL,
          number,
          Phrase.IMPORT_TOTAL,
          number,
          row.summary());
    }
    if (leftOut) {
      skipped++;
      return;
    }
    rows++;
    row.cells().forEach((column, cell) -> inspect(number, column, cell));
    Map<Integer, String> shown = new HashMap<>();
    if (firstRows.size() < SHOWN_ROWS) {
      row.cells().forEach((column, cell) -> shown.put(column, CellValues.shown(cell)));
      firstRows.add(new ImportPreview.Row(number, shown));
    }
    List<String> values = values(row, shown);
    if (values.size() == columns.size()) {
      target.add(number, values);
    }
  }

  /** Those that fit, as SQL. If the row is shown, they replace what its cells say. */
  private List<String> values(SheetRow row, Map<Integer, String> shown) {
    SortedMap<Integer, Cell> cells = row.cells();
    List<String> values = new ArrayList<>(columns.size());
    for (int i = 0; i < sources.length; i++) {
      Column column = columns.get(i);
      Cell cell = sources[i] == 0 ? null : cells.get(sources[i]);
      try {
        if (cell == null && plan.keys().contains(column) && !column.autoIncrement()) {
          throw new UnfitCell("the key " + column.name() + " is missing.");
        }
        String value = cell == null ? null : shared.values.read(cell, column);
        values.add(value == null ? CellValues.empty(column) : column.literal(value));
        if (cell != null && cell.kind() == Cell.Kind.TEXT && column.isNumeric()) {
          marks.add(row.number(), sources[i], cell.text());
        }
        if (!shown.isEmpty()) {
          shown.put(
              sources[i],
              CellValues.shortened(value == null ? CellValues.shownEmpty(column) : value));
        }
      } catch (UnfitCell unfit) {
        fault(row.number(), sources[i], String.valueOf(unfit.getMessage()));
      }
    }
    return values;
  }

  private void inspect(int row, int column, Cell cell) {
    present.add(column);
    if (mapping.isLeftOut(column)) {
      return;
    }
    if (!mapping.targets().containsKey(column) && surplus.add(column)) {
      fault(row, column, "nothing is expected in this column.");
    }
    if (!garbled && Mojibake.firstIn(cell.text().replace('\uFFFD', ' ')).isPresent()) {
      garbled = true;
      notes.add(Note.Kind.GARBLED, row, Phrase.IMPORT_GARBLED, row, CellValues.shown(cell));
    }
  }

  private void fault(int row, int column, String problem) {
    String sheet = shared.workbook.sheetNames().get(plan.sheet());
    shared.bad.add(new ImportPreview.BadCell(plan.index(), sheet, row, column, problem));
  }
}
