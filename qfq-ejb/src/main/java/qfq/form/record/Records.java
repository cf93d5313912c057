package qfq.form.record;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Refusal;
import qfq.form.definition.Form;
import qfq.sql.Column;
import qfq.sql.Sql;
import qfq.sql.SqlSession;
import qfq.sql.Table;
import qfq.store.Visit;

/** The statements on one table's rows that the engine writes itself. */
public record Records(SqlSession sql, Table table, Column key, Position position) {
  public static Records of(Form form, Visit visit) {
    return new Records(visit.sql(), form.table(), form.key(), form.position());
  }

  public StoredRecord read(String keyValue) {
    return select(keyValue, "");
  }

  /** Reads the row, and keeps others from changing it until the transaction ends. */
  public StoredRecord lock(String keyValue) {
    return select(keyValue, " FOR UPDATE");
  }

  /** Inserts a row and returns its key. Columns that need a value and have none get a zero one. */
  public String insert(Map<Column, @Nullable String> given) {
    Map<Column, @Nullable String> values = new LinkedHashMap<>(given);
    String keyValue = Objects.requireNonNullElse(values.get(key), "");
    if (keyValue.isEmpty() || keyValue.equals("0")) {
      values.remove(key);
      if (!key.hasDefault() && key.kind() == Column.Kind.INTEGER) {
        values.put(
            key,
            firstValue(
                "SELECT IFNULL(MAX(%s), 0) + 1 FROM %s FOR UPDATE"
                    .formatted(Sql.name(key.name()), table.quotedName())));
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
    return firstValue(
        "INSERT INTO %s (%s) VALUES (%s) RETURNING %s"
            .formatted(table.quotedName(), names, literals, Sql.name(key.name())));
  }

  /** Updates the row and returns its key, which may be among the values. */
  public String update(String keyValue, Map<Column, @Nullable String> values) {
    if (!values.isEmpty()) {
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
          Sql.of(
              "UPDATE " + table.quotedName() + " SET " + assignments + where(keyValue), position));
    }
    return Objects.requireNonNullElse(values.get(key), keyValue);
  }

  public void delete(String keyValue) {
    sql.update(
        table.database(), Sql.of("DELETE FROM " + table.quotedName() + where(keyValue), position));
  }

  private StoredRecord select(String keyValue, String suffix) {
    // MariaDB would read "7x" as 7.
    boolean possible = key.kind() != Column.Kind.INTEGER || keyValue.matches("-?[0-9]+");
    Sql query =
        Sql.of(
            "SELECT * FROM " + table.quotedName() + where(keyValue) + " LIMIT 2" + suffix,
            position);
    List<Map<String, @Nullable String>> rows =
        possible ? sql.query(table.database(), query) : List.of();
    if (rows.isEmpty()) {
      throw new Refusal(
          Refusal.Reason.NOT_FOUND, "This record does not exist. Perhaps it has been deleted.");
    }
    if (rows.size() > 1) {
      throw new DefinitionException(
          position, "several rows share one value of the key \"" + key.name() + "\".");
    }
    return new StoredRecord(rows.get(0));
  }

  private String where(String keyValue) {
    return " WHERE " + Sql.name(key.name()) + " = " + key.literal(keyValue);
  }

  private String firstValue(String statement) {
    return String.valueOf(
        sql.query(table.database(), Sql.of(statement, position)).get(0).values().iterator().next());
  }
}
