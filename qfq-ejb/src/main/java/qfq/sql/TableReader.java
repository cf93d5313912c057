package qfq.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qfq.error.Position;
import qfq.sql.type.BinaryType;
import qfq.sql.type.Bytes;
import qfq.sql.type.ColumnType;
import qfq.sql.type.ColumnTypes;
import qfq.sql.type.JsonType;

/** Reads what {@code information_schema} says about one table. */
record TableReader(SqlSession sql, int database, String name, Position position) {
  Table read() {
    List<Column> columns = new ArrayList<>();
    List<String> rowEnds = new ArrayList<>();
    for (Map<String, @Nullable String> row :
        about("COLUMNS", "TABLE_SCHEMA", "TABLE_NAME", "ORDER BY ORDINAL_POSITION")) {
      columns.add(column(row));
      if (text(row, "GENERATION_EXPRESSION").equals("ROW END")) {
        rowEnds.add(text(row, "COLUMN_NAME"));
      }
    }
    List<String> primaryKey = new ArrayList<>();
    Map<String, String> uniqueColumns = new HashMap<>();
    for (Map<String, @Nullable String> row :
        about(
            "STATISTICS",
            "TABLE_SCHEMA",
            "TABLE_NAME",
            "AND NON_UNIQUE = 0 ORDER BY SEQ_IN_INDEX")) {
      String column = text(row, "COLUMN_NAME");
      // A versioned table adds its row end to each unique index.
      if (!rowEnds.contains(column)) {
        uniqueColumns.put(text(row, "INDEX_NAME"), column);
        if (text(row, "INDEX_NAME").equals("PRIMARY")) {
          primaryKey.add(column);
        }
      }
    }
    return new Table(
        database,
        name,
        List.copyOf(columns),
        List.copyOf(primaryKey),
        Map.copyOf(uniqueColumns),
        columns.stream().noneMatch(Column::autoIncrement) && hasInsertTrigger());
  }

  boolean hasInsertTrigger() {
    return !about(
            "TRIGGERS",
            "EVENT_OBJECT_SCHEMA",
            "EVENT_OBJECT_TABLE",
            "AND EVENT_MANIPULATION = 'INSERT' AND ACTION_TIMING = 'BEFORE'")
        .isEmpty();
  }

  private Column column(Map<String, @Nullable String> row) {
    String column = text(row, "COLUMN_NAME");
    String type = text(row, "COLUMN_TYPE");
    Column.Kind kind = kindOf(text(row, "DATA_TYPE"));
    String extra = text(row, "EXTRA");
    String declared = row.get("COLUMN_DEFAULT");
    String length = row.get("CHARACTER_MAXIMUM_LENGTH");
    long maxLength = kind == Column.Kind.TEXT && length != null ? Long.parseLong(length) : 0;
    boolean isJson = text(row, "DATA_TYPE").endsWith("text") && isJson(column);
    ColumnType family =
        ColumnTypes.of(isJson ? "json" : type, maxLength, members(column, kind, type));
    String constant = declared == null ? null : constant(column, declared, family);
    boolean autoIncrement = extra.contains("auto_increment");
    boolean generated = extra.contains("GENERATED");
    boolean expression = declared != null && constant == null && !declared.equals("NULL");
    return new Column(
        column,
        type,
        kind,
        family,
        text(row, "IS_NULLABLE").equals("YES"),
        constant,
        declared != null || autoIncrement || generated,
        expression || autoIncrement || generated,
        autoIncrement,
        generated,
        extra.contains("INVISIBLE"),
        maxLength);
  }

  /** Only a result tells so to every account, and for a view too. */
  private boolean isJson(String column) {
    Sql none =
        Sql.of(
            "SELECT %s FROM %s LIMIT 0".formatted(Sql.name(column), Table.quote(name)), position);
    try (Rows rows = sql.execute(database, none)) {
      return rows.shapes().get(0).family() instanceof JsonType;
    }
  }

  /**
   * The metadata has a question mark for each character beyond three bytes, such as an emoji. A
   * variable of the column's type gives the member at each place as it is.
   */
  private List<String> members(String column, Column.Kind kind, String type) {
    List<String> members =
        kind == Column.Kind.ENUM || kind == Column.Kind.SET ? literals(type) : new ArrayList<>();
    for (int place = 0; place < members.size(); place++) {
      if (members.get(place).contains("?")) {
        String block =
            "BEGIN NOT ATOMIC DECLARE member TYPE OF %s.%s DEFAULT %s; SELECT CONCAT(member); END"
                .formatted(
                    Table.quote(name),
                    Sql.name(column),
                    kind == Column.Kind.SET ? BigInteger.ONE.shiftLeft(place) : place + 1);
        members.set(place, Objects.requireNonNull(single(block)));
      }
    }
    return List.copyOf(members);
  }

  private @Nullable String constant(String column, String declared, ColumnType family) {
    if (declared.matches("b'[01]+'")) {
      return new BigInteger(literals(declared).get(0), 2).toString();
    }
    if (!declared.startsWith("'")) {
      return declared.matches("-?[0-9.]+(e[-+]?[0-9]+)?") ? declared : null;
    }
    List<String> literals = literals(declared);
    if (literals.size() > 1 || !declared.endsWith("'")) {
      return null;
    }
    String text = literals.get(0);
    // As with members, a question mark may stand for something else. The join cannot tell for a
    // NOT NULL column, whose default then shows so; left alone, it is not written.
    if (text.contains("?")) {
      String exact =
          single(
              "SELECT DEFAULT(t.%s) FROM (SELECT 1) AS one LEFT JOIN %s AS t ON FALSE"
                  .formatted(Sql.name(column), Table.quote(name)));
      return exact != null || family instanceof BinaryType ? exact : text;
    }
    return family instanceof BinaryType ? Bytes.spell(text.getBytes(UTF_8)) : text;
  }

  private @Nullable String single(String query) {
    try (Rows rows = sql.execute(database, Sql.of(query, position))) {
      return Objects.requireNonNull(rows.nextExact())[0];
    }
  }

  private List<Map<String, @Nullable String>> about(
      String view, String schemaColumn, String tableColumn, String rest) {
    String[] parts = name.split("\\.", 2);
    String query =
        "SELECT * FROM information_schema.%s WHERE %s = %s AND %s = %s %s"
            .formatted(
                view,
                schemaColumn,
                parts.length == 2 ? Sql.literal(parts[0]) : "DATABASE()",
                tableColumn,
                Sql.literal(parts[parts.length - 1]),
                rest);
    return sql.query(database, Sql.of(query, position));
  }

  private static String text(Map<String, @Nullable String> row, String name) {
    return Objects.requireNonNullElse(row.get(name), "");
  }

  private static Column.Kind kindOf(String dataType) {
    return switch (dataType) {
      case "tinyint", "smallint", "mediumint", "int", "bigint", "year" -> Column.Kind.INTEGER;
      case "bit" -> Column.Kind.BIT;
      case "decimal", "float", "double" -> Column.Kind.DECIMAL;
      case "date" -> Column.Kind.DATE;
      case "datetime", "timestamp" -> Column.Kind.DATETIME;
      case "time" -> Column.Kind.TIME;
      case "enum" -> Column.Kind.ENUM;
      case "set" -> Column.Kind.SET;
      default -> Column.Kind.TEXT;
    };
  }

  private static List<String> literals(String sql) {
    List<String> literals = new ArrayList<>();
    int at = sql.indexOf('\'');
    while (at >= 0) {
      StringBuilder literal = new StringBuilder();
      at++;
      while (at < sql.length() && (sql.charAt(at) != '\'' || sql.startsWith("''", at))) {
        boolean escaped = sql.charAt(at) == '\\' && at + 1 < sql.length();
        at += escaped || sql.charAt(at) == '\'' ? 1 : 0;
        int control = escaped ? "nr0Z".indexOf(sql.charAt(at)) : -1;
        literal.append(control >= 0 ? "\n\r\0\032".charAt(control) : sql.charAt(at));
        at++;
      }
      literals.add(literal.toString());
      at = sql.indexOf('\'', at + 1);
    }
    return literals;
  }
}
