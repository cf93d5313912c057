package qfq.template;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qfq.sql.Rows;
import qfq.store.Value;
import qfq.template.sql.ResultColumn;

/** The result of an author's statement, in which each value knows its origin. */
public final class Result implements AutoCloseable {
  private final Rows rows;
  private final List<ResultColumn> columns;

  Result(Rows rows, List<ResultColumn> columns) {
    this.rows = rows;
    this.columns = columns;
  }

  public List<ResultColumn> columns() {
    return columns;
  }

  /** The counts, and the rows as the database sent them. */
  public Rows rows() {
    return rows;
  }

  /** The next row, in which NULL is the empty string; null after the last one. */
  public Value @Nullable [] next() {
    @Nullable String[] row = rows.next();
    if (row == null) {
      return null;
    }
    Value[] values = new Value[row.length];
    for (int i = 0; i < row.length; i++) {
      values[i] = columns.get(i).valueOf(row[i]);
    }
    return values;
  }

  @Override
  public void close() {
    rows.close();
  }
}
