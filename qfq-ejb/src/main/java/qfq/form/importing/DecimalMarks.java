package qfq.form.importing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds numbers such as {@code 1.250} in a region that has decimal commas, where their point more
 * likely separates thousands. That may show only many rows later.
 */
final class DecimalMarks {
  private static final int MOST_KEPT = 10_000;
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[^,]*,[0-9]+");

  /** A cell by its place in the sheet. */
  record Doubt(int row, int column, String text) {}

  private final List<Doubt> doubts = new ArrayList<>();
  private final Set<Integer> withComma = new HashSet<>();
  private final Set<Integer> withPoint = new HashSet<>();

  /** Takes the text of a cell that was read as a number. */
  void add(int row, int column, String text) {
    if (TypedNumbers.mayBeGrouped(text)) {
      if (doubts.size() < MOST_KEPT) {
        doubts.add(new Doubt(row, column, text));
      }
    } else if (DECIMAL_COMMA.matcher(text).matches()) {
      withComma.add(column);
    } else if (text.indexOf('.') >= 0 && text.indexOf('.') == text.lastIndexOf('.')) {
      withPoint.add(column);
    }
  }

  /** A column's own cells count for more than those of the others. */
  List<Doubt> doubts() {
    return doubts.stream()
        .filter(
            doubt ->
                withComma.contains(doubt.column)
                    || (!withComma.isEmpty() && !withPoint.contains(doubt.column)))
        .toList();
  }
}
