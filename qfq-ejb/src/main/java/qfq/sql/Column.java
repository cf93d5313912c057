package qfq.sql;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A column of an author's table.
 *
 * @param type as MariaDB spells it, for example {@code varchar(80)} or {@code enum('a','b')}
 * @param defaultValue the constant default; null if there is none or it is an expression
 * @param hasDefault whether an INSERT may leave the column out
 * @param invisible whether {@code SELECT *} leaves it out
 * @param maxLength in characters; 0 if the type has no such limit
 */
public record Column(
    String name,
    String type,
    Kind kind,
    boolean nullable,
    @Nullable String defaultValue,
    boolean hasDefault,
    boolean autoIncrement,
    boolean generated,
    boolean invisible,
    long maxLength,
    List<String> members) {

  /** The families of types that a form tells apart. */
  public enum Kind {
    INTEGER,
    BIT,
    DECIMAL,
    DATE,
    DATETIME,
    TIME,
    ENUM,
    SET,
    TEXT
  }

  /** Reads a row of {@code information_schema.COLUMNS}. */
  static Column of(Map<String, @Nullable String> row) {
    String type = text(row, "COLUMN_TYPE");
    Kind kind = kindOf(text(row, "DATA_TYPE"));
    String extra = text(row, "EXTRA");
    String declared = row.get("COLUMN_DEFAULT");
    boolean autoIncrement = extra.contains("auto_increment");
    boolean generated = extra.contains("GENERATED");
    String length = row.get("CHARACTER_MAXIMUM_LENGTH");
    return new Column(
        text(row, "COLUMN_NAME"),
        type,
        kind,
        text(row, "IS_NULLABLE").equals("YES"),
        declared == null ? null : constant(declared),
        declared != null || autoIncrement || generated,
        autoIncrement,
        generated,
        extra.contains("INVISIBLE"),
        kind == Kind.TEXT && length != null ? Long.parseLong(length) : 0,
        kind == Kind.ENUM || kind == Kind.SET ? literals(type) : List.of());
  }

  public boolean isNumeric() {
    return kind == Kind.INTEGER || kind == Kind.BIT || kind == Kind.DECIMAL;
  }

  /** Whether the empty string is a value of this column. */
  public boolean holdsEmptyText() {
    return kind == Kind.TEXT || kind == Kind.SET || members.contains("");
  }

  /** Whether it is an ENUM that cannot be empty. */
  public boolean needsMember() {
    return kind == Kind.ENUM && !nullable && !members.contains("");
  }

  /** What stands for "nothing" where NULL is not allowed. */
  public String zeroValue() {
    return switch (kind) {
      case INTEGER, BIT, DECIMAL -> "0";
      case DATE -> "0000-00-00";
      case DATETIME -> "0000-00-00 00:00:00";
      case TIME -> "00:00:00";
      case ENUM ->
          members.contains("") ? "" : Objects.requireNonNullElse(defaultValue, members.get(0));
      case SET, TEXT -> "";
    };
  }

  /** The value as SQL. MariaDB would read a quoted number for a BIT column as its characters. */
  public String literal(@Nullable String value) {
    boolean bits = kind == Kind.BIT && value != null && value.matches("[0-9]+");
    return bits ? String.valueOf(value) : Sql.literal(value);
  }

  private static String text(Map<String, @Nullable String> row, String name) {
    return Objects.requireNonNullElse(row.get(name), "");
  }

  private static Kind kindOf(String dataType) {
    return switch (dataType) {
      case "tinyint", "smallint", "mediumint", "int", "bigint", "year" -> Kind.INTEGER;
      case "bit" -> Kind.BIT;
      case "decimal", "float", "double" -> Kind.DECIMAL;
      case "date" -> Kind.DATE;
      case "datetime", "timestamp" -> Kind.DATETIME;
      case "time" -> Kind.TIME;
      case "enum" -> Kind.ENUM;
      case "set" -> Kind.SET;
      default -> Kind.TEXT;
    };
  }

  private static @Nullable String constant(String declared) {
    if (declared.startsWith("'")) {
      return literals(declared).get(0);
    }
    if (declared.matches("b'[01]+'")) {
      return new BigInteger(literals(declared).get(0), 2).toString();
    }
    return declared.matches("-?[0-9.]+(e[-+]?[0-9]+)?") ? declared : null;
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
        int control = escaped ? "nr0".indexOf(sql.charAt(at)) : -1;
        literal.append(control >= 0 ? "\n\r\0".charAt(control) : sql.charAt(at));
        at++;
      }
      literals.add(literal.toString());
      at = sql.indexOf('\'', at + 1);
    }
    return List.copyOf(literals);
  }
}
