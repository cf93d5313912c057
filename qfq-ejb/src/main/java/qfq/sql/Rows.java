package qfq.sql;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import qfq.error.QfqException;
import qfq.sql.type.Bytes;

/** What a statement returned. Rows arrive as they are read, in MariaDB's own notation. */
public final class Rows implements AutoCloseable {
  private final Function<SQLException, QfqException> failure;
  private final Statement statement;
  private final Runnable onClose;
  private final Runnable onError;
  private final @Nullable ResultSet results;
  private final List<String> labels = new ArrayList<>();
  private final BitSet bitColumns = new BitSet();
  private final BitSet byteColumns = new BitSet();
  private final BitSet momentColumns = new BitSet();
  private @Nullable MomentReader moments;
  private final Deque<@Nullable String[]> readAhead = new ArrayDeque<>(1);
  private @Nullable Consumer<@Nullable String[]> memoryGuard;
  private long count;
  private boolean exhausted;
  private @Nullable Deque<String> hidden;

  Rows(
      Statement statement,
      boolean hasRows,
      Function<SQLException, QfqException> failure,
      Runnable onClose,
      Runnable onError)
      throws SQLException {
    this.onError = onError;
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
      int type = columns.getColumnType(i);
      byteColumns.set(i - 1, type == Types.VARBINARY || type == Types.LONGVARBINARY);
      momentColumns.set(i - 1, type == Types.TIMESTAMP);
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

  /** The next row, or null after the last one. Bytes are read as UTF-8. */
  public @Nullable String @Nullable [] next() {
    return withBytes(readAhead.isEmpty() ? read() : readAhead.poll(), Rows::asText);
  }

  /** Like {@link #next}, but bytes come without loss, as {@link Bytes} spells them. */
  public @Nullable String @Nullable [] nextExact() {
    return withBytes(readAhead.isEmpty() ? read() : readAhead.poll(), Bytes::spell);
  }

  /** All that {@link #next} or {@link #nextExact} still gives, by column label. */
  public List<Map<String, @Nullable String>> byLabel(Supplier<@Nullable String @Nullable []> next) {
    List<Map<String, @Nullable String>> result = new ArrayList<>();
    for (@Nullable String[] row = next.get(); row != null; row = next.get()) {
      Map<String, @Nullable String> named = new LinkedHashMap<>();
      for (int i = 0; i < row.length; i++) {
        named.put(labels.get(i), row[i]);
      }
      result.add(named);
    }
    return result;
  }

  /** The row that {@link #nextExact} will return. */
  public @Nullable String @Nullable [] peek() {
    return hasMoreThan(0) ? withBytes(readAhead.peek(), Bytes::spell) : null;
  }

  /** The number of rows selected or affected. A query's remaining rows move into memory. */
  public long total() {
    for (@Nullable String[] row = read(); row != null; row = read()) {
      if (memoryGuard != null) {
        memoryGuard.accept(row);
      }
      readAhead.add(row);
    }
    return count;
  }

  /** Shows the guard each remaining row that has to move into memory. It may refuse by throwing. */
  public void guardMemory(Consumer<@Nullable String[]> guard) {
    memoryGuard = guard;
  }

  /**
   * Before the connection's next statement, for which the driver would fetch the rest unguarded.
   */
  void makeWay() {
    if (memoryGuard != null) {
      total();
    }
  }

  /** Takes a last column that the engine has added out of the result, before a row is read. */
  public void hideLastColumn() {
    labels.remove(labels.size() - 1);
    hidden = new ArrayDeque<>();
  }

  /** The hidden cell of the row that was taken last; null if no column is hidden. */
  public @Nullable String hiddenCell() {
    while (hidden != null && hidden.size() > readAhead.size() + 1) {
      hidden.remove();
    }
    return hidden == null ? null : hidden.peek();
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
      return ColumnShape.of(results == null ? null : results.getMetaData())
          .subList(0, labels.size());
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
    memoryGuard = null;
    onClose.run();
    try (statement) {
      // The result skips its remaining rows. The statement would read them all into memory.
      if (results != null && !exhausted) {
        results.close();
      }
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
        row[i] = cell(results, i);
      }
      count++;
      if (hidden != null) {
        // Forgets the cells of rows that were taken without them.
        hiddenCell();
        hidden.add(String.valueOf(results.getString(labels.size() + 1)));
      }
      return row;
    } catch (SQLException e) {
      throw failure.apply(e);
    } catch (Error e) {
      onError.run();
      throw e;
    }
  }

  private @Nullable String cell(ResultSet from, int index) throws SQLException {
    if (momentColumns.get(index)) {
      moments = moments == null ? new MomentReader() : moments;
      return moments.read(from, index + 1);
    }
    if (!bitColumns.get(index) && !byteColumns.get(index)) {
      return from.getString(index + 1);
    }
    byte[] bytes = from.getBytes(index + 1);
    if (bytes == null) {
      return null;
    }
    // A character for each byte, until the caller says how it wants them.
    return bitColumns.get(index)
        ? new BigInteger(1, bytes).toString()
        : new String(bytes, ISO_8859_1);
  }

  private @Nullable String @Nullable [] withBytes(
      @Nullable String @Nullable [] row, Function<byte[], String> spelling) {
    if (row == null || byteColumns.isEmpty()) {
      return row;
    }
    @Nullable String[] spelled = row.clone();
    for (int i = byteColumns.nextSetBit(0); i >= 0; i = byteColumns.nextSetBit(i + 1)) {
      String cell = row[i];
      spelled[i] = cell == null ? null : spelling.apply(cell.getBytes(ISO_8859_1));
    }
    return spelled;
  }

  private static String asText(byte[] bytes) {
    return new String(bytes, UTF_8);
  }
}
