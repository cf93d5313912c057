package qfq.sql;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qfq.error.Position;

/**
 * One statement, ready to send.
 *
 * @param effect what it does beyond reading and writing rows
 * @param position the definition that it comes from
 */
public record Sql(String text, Effect effect, Position position) {
  /** Gives a collation for any text, which is the database's own if that can hold any. */
  public static final String UNICODE_COLLATION =
      "SELECT IF(@@character_set_database = 'utf8mb4', @@collation_database, 'utf8mb4_general_ci')";

  /** What a statement does to its session. */
  public enum Effect {
    NONE,
    LEAVES_STATE
  }

  public static Sql of(String text, Position position) {
    return new Sql(text, Effect.NONE, position);
  }

  /** One of the engine's own statements, with a string literal in place of each {@code %s}. */
  public static Sql filled(String text, Position position, Object... values) {
    return of(
        text.formatted(Arrays.stream(values).map(value -> literal(value.toString())).toArray()),
        position);
  }

  /** A quoted identifier. */
  public static String name(String identifier) {
    return "`" + identifier.replace("`", "``") + "`";
  }

  /** A string literal, or {@code NULL}. */
  public static String literal(@Nullable String value) {
    if (value == null) {
      return "NULL";
    }
    StringBuilder sql = new StringBuilder(value.length() + 2).append('\'');
    appendContent(sql, value, '\'');
    return sql.append('\'').toString();
  }

  /** Quotes are doubled, which keeps the value inside its string in every SQL mode. */
  public static void appendContent(StringBuilder sql, String value, char quote) {
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      switch (c) {
        case '\\' -> sql.append("\\\\");
        case '\0' -> sql.append("\\0");
        case '\n' -> sql.append("\\n");
        case '\r' -> sql.append("\\r");
        default -> {
          if (c == quote) {
            sql.append(c);
          }
          sql.append(c);
        }
      }
    }
  }
}
