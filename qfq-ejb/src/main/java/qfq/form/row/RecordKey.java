package qfq.form.row;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.sql.Column;
import qfq.sql.Sql;
import qfq.sql.Table;

/**
 * The columns that name a record. As text, a key of several columns is a comma list, in which a
 * backslash protects a comma or a backslash.
 */
public record RecordKey(List<Column> columns) {
  private static final Pattern WHOLE_NUMBER = Pattern.compile("-?[0-9]+");

  /** The column {@code id}, or else the primary key. */
  public static RecordKey of(Table table, Position position) {
    List<Column> columns =
        table
            .defaultKey()
            .map(List::of)
            .orElseGet(
                () ->
                    table.primaryKey().stream()
                        .flatMap(name -> table.column(name).stream())
                        .toList());
    if (columns.isEmpty()) {
      throw new DefinitionException(
          position,
          "the table \""
              + table.name()
              + "\" has no column \"id\" and no primary key. Name its key in a form's primaryKey.");
    }
    return new RecordKey(columns);
  }

  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  /** The key of a row, given by column name. */
  public String text(Map<String, @Nullable String> row) {
    if (columns.size() == 1) {
      return Objects.requireNonNullElse(row.get(columns.get(0).name()), "");
    }
    return columns.stream()
        .map(column -> Objects.requireNonNullElse(row.get(column.name()), ""))
        .map(value -> value.replace("\\", "\\\\").replace(",", "\\,"))
        .collect(Collectors.joining(","));
  }

  /** The value of each column, by name; empty if no record can have this key. */
  Map<String, @Nullable String> values(String key) {
    List<String> parts = columns.size() == 1 ? List.of(key) : split(key);
    Map<String, @Nullable String> values = new LinkedHashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      // MariaDB would read "7x" as 7.
      if (parts.size() != columns.size()
          || (columns.get(i).kind() == Column.Kind.INTEGER
              && !WHOLE_NUMBER.matcher(parts.get(i)).matches())) {
        return new LinkedHashMap<>();
      }
      values.put(columns.get(i).name(), parts.get(i));
    }
    return values;
  }

  String condition(String key) {
    Map<String, @Nullable String> values = values(key);
    return values.isEmpty()
        ? "FALSE"
        : columns.stream()
            .map(
                column ->
                    Sql.name(column.name()) + " = " + column.literal(values.get(column.name())))
            .collect(Collectors.joining(" AND "));
  }

  String quotedNames() {
    return names().stream().map(Sql::name).collect(Collectors.joining(", "));
  }

  private static List<String> split(String key) {
    List<String> parts = new ArrayList<>();
    StringBuilder part = new StringBuilder();
    boolean escaped = false;
    for (int i = 0; i < key.length(); i++) {
      char c = key.charAt(i);
      if (c == ',' && !escaped) {
        parts.add(part.toString());
        part.setLength(0);
      } else if (c != '\\' || escaped) {
        part.append(c);
      }
      escaped = c == '\\' && !escaped;
    }
    parts.add(part.toString());
    return parts;
  }
}
