package qfq.template.sql;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qfq.store.Value;

/** Gives the cells of a result's rows their origins. */
public interface RowReader {
  /** {@code recipes} is the row's hidden column, if the statement has one. */
  Value[] read(@Nullable String[] cells, @Nullable String recipes);

  /** Reads each cell as its column says. */
  static RowReader of(List<ResultColumn> columns) {
    return (cells, recipes) -> {
      Value[] values = new Value[cells.length];
      for (int i = 0; i < cells.length; i++) {
        values[i] = columns.get(i).valueOf(cells[i]);
      }
      return values;
    };
  }
}
