package qfq.form.save;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qfq.form.record.OpenRecord;
import qfq.sql.Column;

/** The columns that a save writes. One that would keep its value is not among them. */
final class ColumnWrites {
  private final OpenRecord open;
  private final Map<Column, @Nullable String> values = new LinkedHashMap<>();

  ColumnWrites(OpenRecord open) {
    this.open = open;
  }

  Map<Column, @Nullable String> all() {
    return values;
  }

  /** What the column holds if nothing further is written. */
  String valueSoFar(Column column) {
    if (values.containsKey(column)) {
      return Objects.requireNonNullElse(values.get(column), "");
    }
    return open.isNew()
        ? Objects.requireNonNullElse(column.defaultValue(), "")
        : open.record().text(column);
  }

  /** Leaves the column as it is, or to its default. */
  void leave(Column column) {
    values.remove(column);
  }

  /**
   * Writes what the definition supplies. Since it cannot tell NULL from the empty string, the one
   * never replaces the other.
   */
  void supply(Column column, String value, boolean emptyMeansNull) {
    boolean same = !open.isNew() && value.equals(open.record().text(column));
    // For a key, 0 is how a definition says "none yet".
    boolean leftToDatabase =
        open.isNew()
            && ((value.isEmpty() && column.computedDefault())
                || (value.equals("0") && isKey(column)));
    if (same || leftToDatabase) {
      leave(column);
    } else {
      write(column, value, emptyMeansNull);
    }
  }

  /** Writes what the visitor has entered. */
  void write(Column column, String value, boolean emptyMeansNull) {
    String written = value;
    if (value.isEmpty() && (emptyMeansNull || !column.holdsEmptyText())) {
      written = column.nullable() ? null : column.zeroValue();
    }
    boolean leftToDatabase =
        open.isNew()
            && ((value.isEmpty() && isKey(column))
                || (value.isEmpty() && written != null && isComputedInstead(column, emptyMeansNull))
                || (column.autoIncrement() && value.equals("0")));
    if (column.generated() || leftToDatabase || open.holds(column, written)) {
      leave(column);
    } else {
      values.put(column, written);
    }
  }

  private static boolean isComputedInstead(Column column, boolean emptyMeansNull) {
    return column.computedDefault() && (emptyMeansNull || !column.holdsEmptyText());
  }

  private boolean isKey(Column column) {
    return open.form().key().isOnly(column);
  }
}
