package qfq.form.importing;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import qfq.sql.Column;

/**
 * Which column of the sheet goes where. The visitor's choice comes first, then a heading that names
 * a column, then the position. Headings that are out of order show that positions mean nothing.
 */
final class ColumnMapping {
  private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\p{N}]+");

  private final SortedMap<Integer, Column> byPosition;
  private final Map<String, Column> byName = new TreeMap<>();
  private final SortedMap<Integer, Column> targets = new TreeMap<>();
  private final Set<Integer> leftOut = new HashSet<>();
  private final List<Integer> unnamed = new ArrayList<>();
  private boolean reordered;

  /** Columns that are named A, B and so on stand for positions, and no heading names them. */
  ColumnMapping(SortedMap<Integer, Column> byPosition, boolean named) {
    this.byPosition = byPosition;
    if (named) {
      byPosition.values().forEach(column -> byName.putIfAbsent(key(column.name()), column));
    }
  }

  /** Whether enough of the row's cells name columns that it cannot be chance. */
  boolean isNamedBy(SheetRow row) {
    int names = named(row).size();
    return names == row.cells().size() || (names >= 2 && names * 2 >= row.cells().size());
  }

  void settle(Optional<SheetRow> heading, Corrections corrections) {
    for (int column : corrections.correctedColumns()) {
      String wanted = corrections.target(column).orElse("");
      if (wanted.isEmpty()) {
        leftOut.add(column);
      }
      byPosition.values().stream()
          .filter(target -> target.name().equals(wanted))
          .forEach(target -> offer(column, target));
    }
    SortedMap<Integer, Column> named =
        heading.filter(this::isNamedBy).map(this::named).orElseGet(TreeMap::new);
    named.forEach(this::offer);
    reordered =
        named.entrySet().stream()
            .anyMatch(each -> !each.getValue().equals(byPosition.get(each.getKey())));
    if (!reordered) {
      Set<Integer> settled = Set.copyOf(targets.keySet());
      byPosition.forEach(this::offer);
      targets.keySet().stream()
          .filter(column -> !named.isEmpty() && !settled.contains(column))
          .forEach(unnamed::add);
    }
  }

  /** The table's columns that the import fills, in the author's order. */
  List<Column> offered() {
    return new ArrayList<>(byPosition.values());
  }

  /** By the sheet's column. */
  SortedMap<Integer, Column> targets() {
    return targets;
  }

  /** The sheet's column for a column of the table, or 0. */
  int sourceOf(String name) {
    return targets.entrySet().stream()
        .filter(each -> each.getValue().name().equalsIgnoreCase(name))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(0);
  }

  /** The sheet's columns that go by their position, though others go by their heading. */
  List<Integer> unnamed() {
    return unnamed;
  }

  boolean isLeftOut(int column) {
    return leftOut.contains(column);
  }

  /** Whether the headings name the columns in another order than the author's. */
  boolean isReordered() {
    return reordered;
  }

  private void offer(int column, Column target) {
    if (!leftOut.contains(column) && !targets.containsValue(target)) {
      targets.putIfAbsent(column, target);
    }
  }

  private SortedMap<Integer, Column> named(SheetRow row) {
    SortedMap<Integer, Column> named = new TreeMap<>();
    row.cells()
        .forEach(
            (column, cell) -> {
              Column target = cell.text().length() > 200 ? null : byName.get(key(cell.text()));
              if (target != null && !named.containsValue(target)) {
                named.put(column, target);
              }
            });
    return named;
  }

  /** Whether the row is the heading once more, as on each page of a printed list. */
  boolean isRepeatedHeading(SheetRow row) {
    return row.cells().size() > 1
        && byName.containsKey(key(CellValues.shortened(row.firstText())))
        && named(row).size() == row.cells().size();
  }

  /** "First name" names firstName and first_name. */
  private static String key(String name) {
    return NO_LETTER
        .matcher(Normalizer.normalize(name, Normalizer.Form.NFD))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }
}
