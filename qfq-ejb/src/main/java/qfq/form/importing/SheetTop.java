package qfq.form.importing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The rows around the start of a region, which are held until its heading is known. */
final class SheetTop {
  private static final int ROWS_INSIDE = 12;
  private static final int ROWS_ABOVE = 3;
  private static final int MOST_CHARACTERS = 1 << 20;

  private final int firstRow;
  private final List<SheetRow> above = new ArrayList<>();
  private final List<SheetRow> inside = new ArrayList<>();
  private final Map<Integer, String> summaries = new LinkedHashMap<>();
  private int rowsAbove;
  private long characters;

  SheetTop(int firstRow) {
    this.firstRow = firstRow;
  }

  /** Returns whether that is enough to find the heading. */
  boolean add(SheetRow row) {
    if (row.number() < firstRow) {
      above.add(row);
      if (++rowsAbove > ROWS_ABOVE) {
        above.remove(0);
      }
    } else {
      inside.add(row);
      characters += row.cells().values().stream().mapToLong(cell -> cell.text().length()).sum();
    }
    if (summaries.size() < ROWS_INSIDE) {
      summaries.put(row.number(), row.summary());
    }
    return inside.size() == ROWS_INSIDE || characters > MOST_CHARACTERS;
  }

  List<SheetRow> inside() {
    return inside;
  }

  /** The sheet's first rows and those just above the region, by number. */
  Map<Integer, String> summaries() {
    above.forEach(row -> summaries.putIfAbsent(row.number(), row.summary()));
    return summaries;
  }

  Optional<SheetRow> lastAbove() {
    return above.isEmpty() ? Optional.empty() : Optional.of(above.get(above.size() - 1));
  }

  /** The one row that the region passes over, if it passes over no other. */
  Optional<SheetRow> onlyAbove() {
    return lastAbove().filter(unused -> rowsAbove == 1);
  }

  /** A title or an empty row may have pushed the headings into the region. */
  Optional<SheetRow> namedHeading(ColumnMapping mapping) {
    Optional<SheetRow> expected = lastAbove().filter(mapping::isNamedBy);
    int widest = 0;
    for (SheetRow row : inside) {
      int width = row.cells().size();
      // One word that names a column may as well be a value.
      boolean isClear =
          width > 1 ? widest <= 2 && widest < width : widest == 0 && expected.isEmpty();
      if (isClear
          && mapping.isNamedBy(row)
          && expected.map(upper -> upper.cells().size() < width).orElse(true)) {
        return Optional.of(row);
      }
      widest = Math.max(widest, width);
    }
    return expected.or(() -> above.stream().filter(mapping::isNamedBy).reduce((a, b) -> b));
  }

  /** A row of labels below what looks like a title, where headings were expected above it. */
  Optional<SheetRow> displacedHeading() {
    boolean hasTitle = firstRow > 1 || (!inside.isEmpty() && inside.get(0).cells().size() == 1);
    return hasTitle && lastAbove().map(row -> row.cells().size() == 1).orElse(true)
        ? inside.stream()
            .filter(row -> row.cells().size() > 1)
            .findFirst()
            .filter(SheetRow::isAllLabels)
        : Optional.empty();
  }
}
