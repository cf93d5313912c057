package qfq.form.row;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Refusal;
import qfq.sql.Column;
import qfq.sql.Sql;
import qfq.sql.SqlSession;
import qfq.sql.Table;

/** The statements on one table's rows that the engine writes itself. */
public record Records(SqlSession sql, Table table, RecordKey key, Position position) {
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

  /** Inserts a row and returns it. Columns that need a value and have none get a zero one. */
  public StoredRecord insert(Map<Column, @Nullable String> given) {
    Map<Column, @Nullable String> values = new LinkedHashMap<>(given);
    Column first = key.columns().get(0);
    String keyValue = Objects.requireNonNullElse(values.get(first), "");
    if (key.columns().size() == 1 && (keyValue.isEmpty() || keyValue.equals("0"))) {
      values.remove(first);
      if (!first.hasDefault() && first.kind() == Column.Kind.INTEGER) {
        values.put(
            first,
            firstRow(
                    "SELECT IFNULL(MAX(%s), 0) + 1 AS n FROM %s FOR UPDATE"
                        .formatted(key.quotedNames(), table.quotedName()))
                .get("n"));
      } else if (!first.hasDefault()) {
        throw new Refusal(
            Refusal.Reason.INVALID, "A new record needs a value for " + first.name() + ".");
      }
    }
    table.columns().stream()
        .filter(column -> !column.hasDefault() && !values.containsKey(column))
        .forEach(column -> values.put(column, column.zeroValue()));
    String names =
        values.keySet().stream()
            .map(column -> Sql.name(column.name()))
            .collect(Collectors.joining(", "));
    String literals =
        values.entrySet().stream()
            .map(value -> value.getKey().literal(value.getValue()))
            .collect(Collectors.joining(", "));
    return new StoredRecord(
        firstRow(
            "INSERT INTO "
                + table.quotedName()
                + " ("
                + names
                + ") VALUES ("
                + literals
                + ") RETURNING *"));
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
      boolean ownKey = key.columns().equals(List.of(column));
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
        sql.query(
            table.database(),
            Sql.of(
                "SELECT * FROM " + table.quotedName() + where(keyValue) + " LIMIT 2" + suffix,
                position));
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
    List<Map<String, @Nullable String>> rows =
        sql.query(table.database(), Sql.of(statement, position));
    if (rows.isEmpty()) {
      throw notFound();
    }
    return rows.get(0);
  }
}
