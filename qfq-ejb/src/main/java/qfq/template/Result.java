package qfq.template;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import qfq.sql.Rows;
import qfq.store.Value;
import qfq.template.sql.ResultColumn;
import qfq.template.sql.RowReader;

/** The result of an author's statement, in which each value knows its origin. */
public final class Result implements AutoCloseable {
  private final Rows rows;
  private final List<ResultColumn> columns;
  private final RowReader reader;

  Result(Rows rows, List<ResultColumn> columns, RowReader reader) {
    this.reader = reader;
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
    return row == null ? null : reader.read(row, rows.hiddenCell());
  }

  /** Puts the next row, if there is one, into a store. A leading underscore is dropped. */
  public void nextInto(Map<String, Value> store) {
    Value[] row = next();
    for (int i = 0; row != null && i < row.length; i++) {
      ResultColumn column = columns.get(i);
      if (!column.authoredLabel().isEmpty()) {
        store.put(column.label().text().replaceFirst("^_", ""), row[i]);
      }
    }
  }

  @Override
  public void close() {
    rows.close();
  }
}
