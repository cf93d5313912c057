package qfq.form.importing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import qfq.file.sheet.Cell;
import qfq.form.importing.ImportPreview.Note;
import qfq.form.language.Phrase;
import qfq.sql.Column;

/** What is pointed out about a region. A note never changes what is imported. */
final class LayoutNotes {
  private static final int MOST_NOTES = 50;

  private final ColumnMapping mapping;
  private final CellValues values;
  private final List<Note> notes = new ArrayList<>();

  LayoutNotes(ColumnMapping mapping, CellValues values) {
    this.mapping = mapping;
    this.values = values;
  }

  List<Note> list() {
    return notes;
  }

  void add(Note.Kind kind, int row, Phrase phrase, Object... details) {
    if (notes.size() < MOST_NOTES) {
      notes.add(new Note(kind, row, phrase.in(values.visit(), details)));
    }
  }

  /** For a region whose headings name no columns, so that it starts where the author says. */
  void doubtTheStart(SheetTop top) {
    Optional<SheetRow> displaced =
        top.displacedHeading()
            .or(
                () ->
                    top.inside().stream()
                        .findFirst()
                        .filter(
                            row -> top.lastAbove().isEmpty() && row.isAllLabels() && !fits(row)));
    if (displaced.isPresent()) {
      SheetRow row = displaced.get();
      add(
          Note.Kind.HEADING_AS_DATA,
          row.number(),
          Phrase.IMPORT_HEADING,
          row.number(),
          row.summary());
    } else {
      top.onlyAbove()
          .filter(row -> !row.isAllLabels() && row.cells().size() > 1 && fits(row))
          .ifPresent(
              row ->
                  add(Note.Kind.DATA_ABOVE, 0, Phrase.IMPORT_ABOVE, row.number(), row.summary()));
    }
  }

  void checkHeadings(SheetRow heading) {
    for (int column : mapping.unnamed()) {
      Cell label = heading.cells().get(column);
      Column target = mapping.targets().get(column);
      if (label != null && target != null) {
        add(
            Note.Kind.BY_POSITION,
            heading.number(),
            Phrase.IMPORT_POSITION,
            Region.letters(column),
            CellValues.shown(label),
            target.name());
      }
    }
  }

  /** Once all rows are read. {@code named}: whether the headings name columns. */
  void checkColumns(ImportPlan.Part plan, Set<Column> present, boolean named) {
    String missing =
        mapping.offered().stream()
            .filter(column -> !present.contains(column))
            .map(Column::name)
            .collect(Collectors.joining(", "));
    if (named && !missing.isEmpty()) {
      add(Note.Kind.MISSING_COLUMNS, 0, Phrase.IMPORT_MISSING, missing);
    } else if (plan.named()
        && !missing.isEmpty()
        && present.size() <= 1
        && plan.corrections().sheet().isEmpty()
        && plan.sheets().stream().filter(sheet -> !sheet.hidden()).count() > 1) {
      add(Note.Kind.OTHER_SHEET, 0, Phrase.IMPORT_SHEET);
    }
  }

  private boolean fits(SheetRow row) {
    try {
      for (Map.Entry<Integer, Column> each : mapping.targets().entrySet()) {
        Cell cell = row.cells().get(each.getKey());
        if (cell != null) {
          values.read(cell, each.getValue());
        }
      }
      return true;
    } catch (UnfitCell unfit) {
      return false;
    }
  }
}
