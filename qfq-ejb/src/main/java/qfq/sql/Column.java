package qfq.sql;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qfq.sql.type.ColumnType;
import qfq.sql.type.MemberType;
import qfq.sql.type.NumberType;

/**
 * A column of an author's table.
 *
 * @param type as MariaDB spells it, for example {@code varchar(80)} or {@code enum('a','b')}
 * @param family checks, compares and sends its values
 * @param defaultValue the constant default; null if there is none or it is an expression
 * @param hasDefault whether an INSERT may leave the column out
 * @param computedDefault whether the database then works out a value, as for AUTO_INCREMENT
 * @param invisible whether {@code SELECT *} leaves it out
 * @param maxLength in characters; 0 if the type has no such limit
 */
public record Column(
    String name,
    String type,
    Kind kind,
    ColumnType family,
    boolean nullable,
    @Nullable String defaultValue,
    boolean hasDefault,
    boolean computedDefault,
    boolean autoIncrement,
    boolean generated,
    boolean invisible,
    long maxLength) {

  /** The kinds of input that suit a column. */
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

  /** Of an ENUM or a SET; none for another type. */
  public List<String> members() {
    return family instanceof MemberType choice ? choice.members() : List.of();
  }

  public boolean isNumeric() {
    return family instanceof NumberType;
  }

  /** Whether the empty string is a value of this column. */
  public boolean holdsEmptyText() {
    return family.holdsEmptyText();
  }

  /** Whether it takes neither NULL nor any value that could stand for "nothing". */
  public boolean needsValue() {
    return !nullable && (kind == Kind.ENUM ? !holdsEmptyText() : family.zero().isEmpty());
  }

  /** What stands for "nothing" where NULL is not allowed. */
  public String zeroValue() {
    String zero = family.zero().orElse("");
    return needsValue() ? Objects.requireNonNullElse(defaultValue, zero) : zero;
  }

  /** The value as SQL. */
  public String literal(@Nullable String value) {
    return value == null ? "NULL" : family.unquoted(value).orElseGet(() -> Sql.literal(value));
  }
}
