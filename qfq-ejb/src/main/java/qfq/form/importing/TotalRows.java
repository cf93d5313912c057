package qfq.form.importing;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import qfq.file.sheet.Cell;
import qfq.sql.type.NumberType;

/** Tells a row of totals by its label, or by the sums of the rows above it. */
final class TotalRows {
  private static final Pattern LABEL =
      Pattern.compile(
          "(?iu)(?:(?:grand |sub-?)?totals?|sum|(?:zwischen|gesamt|end)?summe|(?:ins)?gesamt|gesamtergebnis)"
              + "(?:\\h*:|\\h+[0-9(].{0,20})?");
  private static final int FEWEST_ROWS = 2;

  private final Map<Integer, BigDecimal> sums = new HashMap<>();
  private int rows;
  private int firstFilled = Integer.MAX_VALUE;

  /** Takes each row in turn. */
  boolean isTotal(SheetRow row) {
    int first = row.cells().firstKey();
    // A row of sums without a label lacks the name that the others begin with.
    if (LABEL.matcher(row.firstText()).matches()
        || (rows >= FEWEST_ROWS && first > firstFilled && holdsOnlySums(row))) {
      return true;
    }
    rows++;
    firstFilled = Math.min(firstFilled, first);
    row.cells()
        .forEach(
            (column, cell) -> {
              if (isNumber(cell)) {
                sums.merge(column, new BigDecimal(cell.text()), BigDecimal::add);
              }
            });
    return false;
  }

  private boolean holdsOnlySums(SheetRow row) {
    return row.cells().entrySet().stream()
        .allMatch(
            each -> {
              BigDecimal sum = sums.getOrDefault(each.getKey(), BigDecimal.ZERO);
              return sum.signum() != 0
                  && isNumber(each.getValue())
                  && sum.subtract(new BigDecimal(each.getValue().text())).abs().doubleValue()
                      < 0.005;
            });
  }

  private static boolean isNumber(Cell cell) {
    return cell.kind() == Cell.Kind.NUMBER
        || (cell.kind() == Cell.Kind.TEXT && NumberType.PLAIN.matcher(cell.text()).matches());
  }
}
