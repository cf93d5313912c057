package qfq.sql;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qfq.sql.type.ColumnType;
import qfq.sql.type.ColumnTypes;

/**
 * What the database says about a column of a result.
 *
 * @param name of the table's column, before any alias
 * @param ofTable whether it comes straight from a table
 * @param family without the limits of its declaration
 */
public record ColumnShape(
    String label, String name, Kind kind, boolean ofTable, ColumnType family) {
  /** How a typed format such as JSON writes the column. */
  public enum Kind {
    INTEGER,
    DECIMAL,
    TEXT
  }

  static List<ColumnShape> of(@Nullable ResultSetMetaData columns) throws SQLException {
    List<ColumnShape> shapes = new ArrayList<>();
    for (int i = 1; columns != null && i <= columns.getColumnCount(); i++) {
      Kind kind =
          switch (columns.getColumnType(i)) {
            case Types.TINYINT,
                Types.SMALLINT,
                Types.INTEGER,
                Types.BIGINT,
                Types.BOOLEAN,
                Types.BIT ->
                Kind.INTEGER;
            case Types.DECIMAL, Types.NUMERIC, Types.FLOAT, Types.REAL, Types.DOUBLE ->
                Kind.DECIMAL;
            default ->
                Set.of("YEAR", "BIT").contains(columns.getColumnTypeName(i))
                    ? Kind.INTEGER
                    : Kind.TEXT;
          };
      ColumnType family =
          ColumnTypes.of(columns.getColumnTypeName(i).toLowerCase(Locale.ROOT), 0, List.of());
      shapes.add(
          new ColumnShape(
              columns.getColumnLabel(i),
              columns.getColumnName(i),
              kind,
              !columns.getTableName(i).isEmpty(),
              family));
    }
    return shapes;
  }
}
