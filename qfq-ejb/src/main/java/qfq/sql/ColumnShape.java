package qfq.sql;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the database says about a column of a result.
 *
 * @param name of the table's column, before any alias
 */
public record ColumnShape(String label, String name, Kind kind) {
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
      shapes.add(new ColumnShape(columns.getColumnLabel(i), columns.getColumnName(i), kind));
    }
    return shapes;
  }
}
