package qfq.launcher.backup;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one table, read as bytes so that neither the driver nor a character set alters them.
 */
final class TableRows {
  // Far below any max_allowed_packet. A longer value is put together in a variable.
  private static final int CHUNK_BYTES = 256 * 1024;
  private static final Set<String> AS_TEXT =
      Set.of("date", "time", "datetime", "timestamp", "year", "uuid", "inet4", "inet6");
  private static final Set<String> AS_NUMBER =
      Set.of("tinyint", "smallint", "mediumint", "int", "bigint", "decimal");

  private enum Spelling {
    NUMBER,
    QUOTED,
    HEX
  }

  private record Column(String name, String expression, Spelling spelling) {}

  @FunctionalInterface
  private interface RowSink {
    void accept(byte[][] row) throws IOException;
  }

  private final SqlConnection sql;
  private final String table;
  private final List<Column> columns = new ArrayList<>();
  private final boolean withHistory;
  private boolean losesHistory;

  TableRows(SqlConnection sql, String table, boolean versioned) throws SQLException {
    this.sql = sql;
    this.table = SqlConnection.name(table);
    boolean namesPeriod = false;
    for (List<String> row :
        sql.rows(
            "SELECT COLUMN_NAME, DATA_TYPE, IS_GENERATED, GENERATION_EXPRESSION FROM information_schema.COLUMNS"
                + " WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME = %s AND BINARY TABLE_NAME = %1$s ORDER BY ORDINAL_POSITION"
                    .formatted(SqlConnection.literal(table)))) {
      boolean isPeriod = row.get(3).matches("ROW (START|END)");
      namesPeriod |= isPeriod;
      // A history by transaction numbers means nothing on another server.
      losesHistory |= isPeriod && !row.get(1).equals("timestamp");
      if (row.get(2).equals("NEVER") || (isPeriod && !losesHistory)) {
        columns.add(column(row.get(0), row.get(1)));
      }
    }
    withHistory = versioned && !losesHistory;
    if (withHistory && !namesPeriod) {
      columns.addAll(List.of(column("row_start", "timestamp"), column("row_end", "timestamp")));
    }
  }

  boolean losesHistory() {
    return losesHistory;
  }

  /** Writes the INSERTs, and returns the {@link #digest}. */
  String writeTo(SqlScript script) throws IOException, SQLException {
    String insert =
        (withHistory ? "SET STATEMENT system_versioning_insert_history = 1 FOR " : "")
            + "INSERT INTO %s (%s) VALUES\n"
                .formatted(
                    table, columns.stream().map(Column::name).collect(Collectors.joining(", ")));
    StringBuilder values = new StringBuilder();
    String digest =
        read(
            row -> {
              boolean usesVariables = append(row, values, script);
              if (usesVariables || values.length() > CHUNK_BYTES) {
                script.add(insert + values);
                values.setLength(0);
              }
            });
    if (!values.isEmpty()) {
      script.add(insert + values);
    }
    return digest;
  }

  /** The number of rows, and a checksum of their bytes in which their order does not count. */
  String digest() throws IOException, SQLException {
    return read(row -> {});
  }

  private boolean append(byte[][] row, StringBuilder values, SqlScript script) throws IOException {
    boolean usesVariables = false;
    values.append(values.isEmpty() ? "(" : ",\n(");
    for (int i = 0; i < row.length; i++) {
      byte[] cell = row[i];
      values.append(i == 0 ? "" : ",");
      if (cell == null) {
        values.append("NULL");
      } else if (cell.length > CHUNK_BYTES) {
        usesVariables = true;
        values.append(inVariable("@v" + i, cell, script));
      } else {
        values.append(
            switch (columns.get(i).spelling()) {
              case NUMBER -> new String(cell, US_ASCII);
              case QUOTED -> "'" + new String(cell, US_ASCII) + "'";
              case HEX -> "x'" + HexFormat.of().formatHex(cell) + "'";
            });
      }
    }
    values.append(')');
    return usesVariables;
  }

  private static String inVariable(String variable, byte[] cell, SqlScript script)
      throws IOException {
    script.add("SET " + variable + " = x''");
    for (int from = 0; from < cell.length; from += CHUNK_BYTES) {
      String hex = HexFormat.of().formatHex(cell, from, Math.min(cell.length, from + CHUNK_BYTES));
      script.add("SET %s = CONCAT(%1$s, x'%s')".formatted(variable, hex));
    }
    return variable;
  }

  private String read(RowSink sink) throws IOException, SQLException {
    String query =
        "SELECT %s FROM %s%s"
            .formatted(
                columns.isEmpty()
                    ? "1"
                    : columns.stream().map(Column::expression).collect(Collectors.joining(", ")),
                table,
                withHistory ? " FOR SYSTEM_TIME ALL" : "");
    MessageDigest sha = sha256();
    BigInteger sum = BigInteger.ZERO;
    long count = 0;
    try (Statement statement = sql.jdbc().createStatement()) {
      statement.setEscapeProcessing(false);
      statement.setFetchSize(1);
      try (ResultSet result = statement.executeQuery(query)) {
        for (; result.next(); count++) {
          byte[][] row = new byte[columns.size()][];
          for (int i = 0; i < row.length; i++) {
            byte[] cell = cell(result, i);
            row[i] = cell;
            sha.update(ByteBuffer.allocate(4).putInt(cell == null ? -1 : cell.length).array());
            sha.update(cell == null ? new byte[0] : cell);
          }
          sum = sum.add(new BigInteger(1, sha.digest()));
          sink.accept(row);
        }
      }
    }
    return count + " rows, " + sum.toString(Character.MAX_RADIX);
  }

  private byte @Nullable [] cell(ResultSet result, int index) throws SQLException {
    if (columns.get(index).spelling() == Spelling.HEX) {
      return result.getBytes(index + 1);
    }
    String text = result.getString(index + 1);
    return text == null ? null : text.getBytes(US_ASCII);
  }

  private static Column column(String identifier, String type) {
    String name = SqlConnection.name(identifier);
    if (type.equals("float") || type.equals("double")) {
      // By itself, a FLOAT prints only six digits.
      return new Column(name, name + " * 1e0", Spelling.NUMBER);
    } else if (Set.of("enum", "set", "bit").contains(type)) {
      return new Column(name, "CONCAT(CAST(" + name + " AS UNSIGNED))", Spelling.NUMBER);
    } else if (AS_NUMBER.contains(type) || AS_TEXT.contains(type)) {
      return new Column(
          name, "CONCAT(" + name + ")", AS_TEXT.contains(type) ? Spelling.QUOTED : Spelling.NUMBER);
    }
    return new Column(name, "CAST(" + name + " AS BINARY)", Spelling.HEX);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256.", e);
    }
  }
}
