package qfq.generate;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qfq.sql.Column;
import qfq.sql.Sql;
import qfq.sql.Table;
import qfq.text.Secrets;

/**
 * A table, as the generator sees it.
 *
 * @param name of both its page and its form
 * @param large whether it has too many rows for a select
 */
record Subject(Table table, String name, boolean large) {
  private static final Pattern BINARY =
      Pattern.compile(
          "(?:\\w*blob|\\w*binary|\\w*geometry\\w*|\\w*point|\\w*linestring|\\w*polygon|vector)\\b.*");
  private static final List<String> NAMING =
      List.of("name", "title", "label", "subject", ".* (?:name|title)", "code|email");

  String label() {
    return Words.label(table.name());
  }

  /** The columns that are fit to be shown: no bytes, and no passwords. */
  List<Column> columns() {
    return table.columns().stream()
        .filter(column -> !BINARY.matcher(column.type()).matches())
        .filter(column -> Words.fitsDefinition(column.name()))
        .filter(column -> column.kind() != Column.Kind.TEXT || !Secrets.isSecretName(column.name()))
        .toList();
  }

  /** Empty if a record cannot be named, as in a view. Such a table is only listed. */
  List<Column> key() {
    List<Column> key =
        table.primaryKey().stream().flatMap(column -> table.column(column).stream()).toList();
    return columns().containsAll(key) ? key : List.of();
  }

  /** The columns by which people know a record. */
  List<Column> naming() {
    List<Column> texts =
        columns().stream()
            .filter(column -> column.kind() == Column.Kind.TEXT && !isLong(column))
            .toList();
    List<Column> person =
        Stream.of("first ?name|given ?name", "last ?name|surname|family ?name")
            .flatMap(pattern -> matching(texts, pattern).limit(1))
            .toList();
    if (person.size() == 2) {
      return person;
    }
    return Stream.concat(
            NAMING.stream().flatMap(pattern -> matching(texts, pattern)),
            texts.stream().filter(column -> !column.nullable()))
        .limit(1)
        .toList();
  }

  /** SQL for what stands for a record in place of the column that refers to it. */
  String caption(String prefix, String fallback) {
    List<String> parts = naming().stream().map(column -> prefix + Sql.name(column.name())).toList();
    return switch (parts.size()) {
      case 0 -> prefix + Sql.name(fallback);
      case 1 -> parts.get(0);
      default -> "CONCAT_WS(' ', " + String.join(", ", parts) + ")";
    };
  }

  /** SQL for a row's key as a form takes it. */
  String keyText() {
    if (key().size() == 1) {
      return "t." + Sql.name(key().get(0).name());
    }
    return key().stream()
        .map(
            column ->
                column.isNumeric()
                    ? "t." + Sql.name(column.name())
                    : "REPLACE(REPLACE(t."
                        + Sql.name(column.name())
                        + ", '\\\\', '\\\\\\\\'), ',', '\\\\,')")
        .collect(Collectors.joining(", ", "CONCAT_WS(',', ", ")"));
  }

  String order() {
    List<Column> columns =
        Stream.concat(naming().stream(), (key().isEmpty() ? columns() : key()).stream())
            .distinct()
            .limit(6)
            .toList();
    return columns.stream()
        .map(column -> "t." + Sql.name(column.name()))
        .collect(Collectors.joining(", "));
  }

  static boolean isLong(Column column) {
    return column.maxLength() > 500;
  }

  static boolean isSwitch(Column column) {
    return column.type().matches("(?:tinyint|bit)\\(1\\).*");
  }

  private static Stream<Column> matching(List<Column> columns, String pattern) {
    return columns.stream()
        .filter(column -> Words.label(column.name()).toLowerCase(Locale.ROOT).matches(pattern));
  }
}
