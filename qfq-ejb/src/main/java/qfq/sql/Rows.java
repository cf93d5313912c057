package qfq.sql;

import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import qfq.error.QfqException;

/** What a statement returned. Rows arrive as they are read, in MariaDB's own notation. */
public final class Rows implements AutoCloseable {
  private final Function<SQLException, QfqException> failure;
  private final Statement statement;
  private final Runnable onClose;
  private final @Nullable ResultSet results;
  private final List<String> labels = new ArrayList<>();
  private final BitSet bitColumns = new BitSet();
  private final Deque<@Nullable String[]> readAhead = new ArrayDeque<>(1);
  private long count;
  private boolean exhausted;

  Rows(
      Statement statement,
      boolean hasRows,
      Function<SQLException, QfqException> failure,
      Runnable onClose)
      throws SQLException {
    this.onClose = onClose;
    this.failure = failure;
    this.statement = statement;
    this.results = hasRows ? statement.getResultSet() : null;

    if (results == null) {
      count = Math.max(0, statement.getLargeUpdateCount());
      exhausted = true;
      return;
    }
    ResultSetMetaData columns = results.getMetaData();
    for (int i = 1; i <= columns.getColumnCount(); i++) {
      labels.add(columns.getColumnLabel(i));
      bitColumns.set(i - 1, "BIT".equals(columns.getColumnTypeName(i)));
    }
  }

  /** False for a statement that only writes. */
  public boolean isQuery() {
    return results != null;
  }

  public List<String> labels() {
    return labels;
  }

  /** Whether the database says that the column belongs to a table. */
  public boolean isTableColumn(int index) {
    try {
      return results != null && !results.getMetaData().getTableName(index + 1).isEmpty();
    } catch (SQLException e) {
      throw failure.apply(e);
    }
  }

  /** The next row, or null after the last one. */
  public @Nullable String @Nullable [] next() {
    return readAhead.isEmpty() ? read() : readAhead.poll();
  }

  /** The row that {@link #next} will return. */
  public @Nullable String @Nullable [] peek() {
    return hasMoreThan(0) ? readAhead.peek() : null;
  }

  /** The number of rows selected or affected. A query's remaining rows move into memory. */
  public long total() {
    for (@Nullable String[] row = read(); row != null; row = read()) {
      readAhead.add(row);
    }
    return count;
  }

  /** The number of rows read so far, or affected. */
  long soFar() {
    return count;
  }

  /** Whether more than that many rows are still to come. Those move into memory. */
  public boolean hasMoreThan(long number) {
    while (readAhead.size() <= number) {
      @Nullable String[] row = read();
      if (row == null) {
        return false;
      }
      readAhead.add(row);
    }
    return true;
  }

  public List<ColumnShape> shapes() {
    try {
      return ColumnShape.of(results == null ? null : results.getMetaData());
    } catch (SQLException e) {
      throw failure.apply(e);
    }
  }

  /** The first key that the statement generated, or 0. */
  public String insertId() {
    if (isQuery()) {
      return "0";
    }
    try (ResultSet keys = statement.getGeneratedKeys()) {
      return keys.next() ? keys.getString(1) : "0";
    } catch (SQLException e) {
      throw failure.apply(e);
    }
  }

  @Override
  public void close() {
    onClose.run();
    try {
      statement.close();
    } catch (SQLException e) {
      throw failure.apply(e);
    }
  }

  private @Nullable String @Nullable [] read() {
    try {
      if (exhausted || results == null || !results.next()) {
        exhausted = true;
        return null;
      }
      @Nullable String[] row = new String[labels.size()];
      for (int i = 0; i < row.length; i++) {
        row[i] = bitColumns.get(i) ? number(results.getBytes(i + 1)) : results.getString(i + 1);
      }
      count++;
      return row;
    } catch (SQLException e) {

      throw failure.apply(e);
    }
  }

  private static @Nullable String number(byte @Nullable [] bits) {
    return bits == null ? null : new BigInteger(1, bits).toString();
  }
}
