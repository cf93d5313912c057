package qfq.form.row;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Refusal;
import qfq.sql.Column;
import qfq.sql.Rows;
import qfq.sql.Sql;
import qfq.sql.SqlSession;
import qfq.sql.StatementException;
import qfq.sql.Table;

/** The statements on one table's rows that the engine writes itself. */
public record Records(SqlSession sql, Table table, RecordKey key, Position position) {
  private static final Pattern NO_VALUE =
      Pattern.compile("(?:Field|Column) '(.+)' (?:doesn't have a default value|cannot be null)");

  private static final class MissingValue extends Refusal {
    private static final long serialVersionUID = 1L;

    private final String column;

    MissingValue(String column) {
      super(Reason.INVALID, "A new record needs a value for " + column + ".");
      this.column = column;
    }
  }

  public static Records of(SqlSession sql, Table table, Position position) {
    return new Records(sql, table, RecordKey.of(table, position), position);
  }

  public StoredRecord read(String keyValue) {
    return select(keyValue, "").orElseThrow(Records::notFound);
  }

  public Optional<StoredRecord> find(String keyValue) {
    return select(keyValue, "");
  }

  /** Reads the row, and keeps others from changing it until the transaction ends. */
  public StoredRecord lock(String keyValue) {
    return select(keyValue, " FOR UPDATE").orElseThrow(Records::notFound);
  }

  /**
   * Inserts a row and returns it. Columns that need a value and have none get a zero one. A missing
   * key is left to its default or a trigger, and a number without either follows the highest one.
   */
  public StoredRecord insert(Map<Column, @Nullable String> given) {
    Map<Column, @Nullable String> values = new LinkedHashMap<>(given);
    for (Column column : table.columns()) {
      boolean hasZero = column.family().zero().isPresent() && !key.isOnly(column);
      if (hasZero && !column.hasDefault() && !values.containsKey(column)) {
        values.put(column, column.zeroValue());
      }
    }
    Column first = key.columns().get(0);
    if (!key.isOnly(first) || first.hasDefault() || values.containsKey(first)) {
      return insertAsItIs(values);
    }
    if (first.kind() != Column.Kind.INTEGER) {
      // An account may not see the trigger. Outside the strict mode, an empty key is no error.
      StoredRecord inserted = insertAsItIs(values);
      if (inserted.text(first).equals(first.family().zero().orElse(""))) {
        throw new MissingValue(first.name());
      }
      return inserted;
    }
    if (table.triggerMaySetKey()) {
      try {
        return insertAsItIs(values);
      } catch (MissingValue missing) {
        if (!missing.column.equals(first.name())) {
          throw missing;
        }
      }
    }
    String next =
        "SELECT IFNULL(MAX(%s), 0) + 1 AS n FROM %s FOR UPDATE"
            .formatted(key.quotedNames(), table.quotedName());
    values.put(first, firstRow(next).get("n"));
    return insertAsItIs(values);
  }

  private StoredRecord insertAsItIs(Map<Column, @Nullable String> values) {
    String names =
        values.keySet().stream()
            .map(column -> Sql.name(column.name()))
            .collect(Collectors.joining(", "));
    String literals =
        values.entrySet().stream()
            .map(value -> value.getKey().literal(value.getValue()))
            .collect(Collectors.joining(", "));
    try {
      return new StoredRecord(
          firstRow(
              "INSERT INTO "
                  + table.quotedName()
                  + " ("
                  + names
                  + ") VALUES ("
                  + literals
                  + ") RETURNING "
                  + allColumns()));
    } catch (StatementException failure) {
      Matcher named = NO_VALUE.matcher(failure.databaseMessage());
      if (named.find()
          && table
              .column(named.group(1))
              .filter(column -> !values.containsKey(column))
              .isPresent()) {
        throw new MissingValue(named.group(1));
      }
      throw failure;
    }
  }

  /** Updates the row and returns its key, which may be among the values. */
  public String update(String keyValue, Map<Column, @Nullable String> values) {
    if (values.isEmpty()) {
      return keyValue;
    }
    String assignments =
        values.entrySet().stream()
            .map(
                value ->
                    Sql.name(value.getKey().name())
                        + " = "
                        + value.getKey().literal(value.getValue()))
            .collect(Collectors.joining(", "));
    sql.update(
        table.database(),
        Sql.of("UPDATE " + table.quotedName() + " SET " + assignments + where(keyValue), position));
    Map<String, @Nullable String> named = key.values(keyValue);
    values.forEach((column, value) -> named.put(column.name(), value));
    return key.text(named);
  }

  public void delete(String keyValue) {
    sql.update(
        table.database(), Sql.of("DELETE FROM " + table.quotedName() + where(keyValue), position));
  }

  /**
   * Copies a row of another table, or of this one, inside the database, and returns the new key.
   */
  public String copy(Records source, String sourceKey, Map<Column, String> overrides) {
    Map<String, String> expressions = new LinkedHashMap<>();
    for (Column column : table.columns()) {
      boolean ownKey = key.isOnly(column);
      if (overrides.containsKey(column)) {
        String value = overrides.get(column);
        boolean isNull = value.isEmpty() && column.nullable() && !column.holdsEmptyText();
        expressions.put(Sql.name(column.name()), column.literal(isNull ? null : value));
      } else if (!ownKey && !column.generated() && source.table.column(column.name()).isPresent()) {
        expressions.put(Sql.name(column.name()), Sql.name(column.name()));
      } else if (!ownKey && !column.hasDefault()) {
        expressions.put(Sql.name(column.name()), column.literal(column.zeroValue()));
      }
    }
    return key.text(
        firstRow(
            "INSERT INTO %s (%s) SELECT %s FROM %s%s RETURNING %s"
                .formatted(
                    table.quotedName(),
                    String.join(", ", expressions.keySet()),
                    String.join(", ", expressions.values()),
                    source.table.quotedName(),
                    source.where(sourceKey),
                    key.quotedNames())));
  }

  private Optional<StoredRecord> select(String keyValue, String suffix) {
    List<Map<String, @Nullable String>> rows =
        rows(
            "SELECT "
                + allColumns()
                + " FROM "
                + table.quotedName()
                + where(keyValue)
                + " LIMIT 2"
                + suffix);
    if (rows.size() > 1) {
      throw new DefinitionException(
          position, "several rows share one value of the key " + key.quotedNames() + ".");
    }
    return rows.isEmpty() ? Optional.empty() : Optional.of(new StoredRecord(rows.get(0)));
  }

  private static Refusal notFound() {
    return new Refusal(
        Refusal.Reason.NOT_FOUND, "This record does not exist. Perhaps it has been deleted.");
  }

  private String where(String keyValue) {
    return " WHERE " + key.condition(keyValue);
  }

  private Map<String, @Nullable String> firstRow(String statement) {
    List<Map<String, @Nullable String>> rows = rows(statement);
    if (rows.isEmpty()) {
      throw notFound();
    }
    return rows.get(0);
  }

  private String allColumns() {
    StringBuilder list = new StringBuilder("*");
    for (Column column : table.columns()) {
      if (column.invisible()) {
        list.append(", ").append(Sql.name(column.name()));
      }
    }
    return list.toString();
  }

  private List<Map<String, @Nullable String>> rows(String statement) {
    try (Rows rows = sql.execute(table.database(), Sql.of(statement, position))) {
      return rows.byLabel(rows::nextExact);
    }
  }
}
