package qfq.form.importing;

import java.util.SortedMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import qfq.file.sheet.Cell;

/** A row that is not empty, with its cells by column. Both count from 1. */
record SheetRow(int number, SortedMap<Integer, Cell> cells) {
  private static final Pattern NO_LABEL = Pattern.compile("^[^\\p{L}]*+$|^[0-9]|@");

  /** Whether each cell could be a heading. */
  boolean isAllLabels() {
    return cells.values().stream()
        .allMatch(cell -> cell.kind() == Cell.Kind.TEXT && !NO_LABEL.matcher(cell.text()).find());
  }

  String firstText() {
    return cells.values().iterator().next().text();
  }

  String summary() {
    return CellValues.shortened(
        cells.values().stream().limit(8).map(CellValues::shown).collect(Collectors.joining(", ")));
  }
}
