package qfq.sql;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An author's table.
 *
 * @param name as the author wrote it, perhaps with its schema
 * @param primaryKey the names of the key's columns, in key order
 * @param uniqueColumns for each unique index, its last column
 * @param triggerMaySetKey whether a trigger runs before an INSERT, and no column is AUTO_INCREMENT
 */
public record Table(
    int database,
    String name,
    List<Column> columns,
    List<String> primaryKey,
    Map<String, String> uniqueColumns,
    boolean triggerMaySetKey) {
  /** MariaDB ignores the case of column names. */
  public Optional<Column> column(String columnName) {
    for (Column column : columns) {
      if (column.name().equalsIgnoreCase(columnName)) {
        return Optional.of(column);
      }
    }
    return Optional.empty();
  }

  /** The column {@code id}, or else a primary key of one column. */
  public Optional<Column> defaultKey() {
    return column("id")
        .or(() -> primaryKey.size() == 1 ? column(primaryKey.get(0)) : Optional.empty());
  }

  public List<String> columnNames() {
    return columns.stream().map(Column::name).toList();
  }

  public String quotedName() {
    return quote(name);
  }

  public static String quote(String name) {
    int dot = name.indexOf('.');
    return dot < 0
        ? Sql.name(name)
        : Sql.name(name.substring(0, dot)) + "." + Sql.name(name.substring(dot + 1));
  }
}
