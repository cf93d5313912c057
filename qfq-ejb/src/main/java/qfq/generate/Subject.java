package qfq.generate;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qfq.sql.Column;
import qfq.sql.Sql;
import qfq.sql.Table;
import qfq.sql.type.BinaryType;
import qfq.sql.type.MemberType;
import qfq.sql.type.TextType;
import qfq.sql.type.YearType;
import qfq.text.Secrets;

/**
 * A table, as the generator sees it.
 *
 * @param name of both its page and its form
 * @param large whether it has too many rows for a select
 */
record Subject(Table table, String name, boolean large) {
  private static final List<String> NAMING =
      List.of("name", "title", "label", "subject", ".* (?:name|title)", "code|email");

  String label() {
    return Words.label(table.name());
  }

  /** The columns that are fit to be shown: no bytes, and no passwords. */
  List<Column> columns() {
    return table.columns().stream()
        .filter(column -> !(column.family() instanceof BinaryType))
        .filter(column -> Words.fitsDefinition(column.name()))
        .filter(column -> column.kind() != Column.Kind.TEXT || !Secrets.isSecretName(column.name()))
        .toList();
  }

  /** Empty if a record cannot be named, as in a view. Such a table is only listed. */
  List<Column> key() {
    List<Column> key =
        table.primaryKey().stream().flatMap(column -> table.column(column).stream()).toList();
    // MariaDB prints only six digits of a FLOAT, which may be those of another row too.
    boolean usable =
        key.stream()
            .allMatch(
                column ->
                    column.family() instanceof BinaryType
                        ? Words.fitsDefinition(column.name())
                        : columns().contains(column) && !column.type().startsWith("float"));
    return usable ? key : List.of();
  }

  /** The columns by which people know a record. */
  List<Column> naming() {
    List<Column> texts =
        columns().stream()
            .filter(column -> column.family() instanceof TextType && !isLong(column))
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
      default ->
          "CONCAT_WS(' ', "
              + parts.stream().map(Subject::inOneCollation).collect(Collectors.joining(", "))
              + ")";
    };
  }

  /** SQL for a row's key as a form takes it. */
  String keyText() {
    return key().size() == 1
        ? keyPart(key().get(0))
        : key().stream()
            .map(this::keyPart)
            .collect(Collectors.joining(", ", "CONCAT_WS(',', ", ")"));
  }

  /** A value that would mean a new record, or not survive a link, is spelled as RecordKey says. */
  private String keyPart(Column column) {
    String name = "t." + Sql.name(column.name());
    if (column.family() instanceof BinaryType) {
      return "CONCAT('x''', HEX(%s), '''')".formatted(name);
    }
    if (column.isNumeric()) {
      String number = column.kind() == Column.Kind.BIT ? name + " + 0" : name;
      return key().size() == 1 && !(column.family() instanceof YearType)
          ? "IF(%s = 0, '00', %s)".formatted(name, number)
          : number;
    }
    if (!(column.family() instanceof TextType || column.family() instanceof MemberType)) {
      return name;
    }
    return "IF(%1$s REGEXP '^0?$|^ | $|[^[:alnum:] _.@/-]', CONCAT('x''', HEX(%1$s), ''''), %1$s)"
        .formatted(inOneCollation(name));
  }

  /** The columns that need a value, and that a generated form has no input for. */
  List<Column> neededAndLeftOut() {
    List<Column> shown = columns();
    return table.columns().stream()
        .filter(column -> !column.hasDefault() && !shown.contains(column))
        .toList();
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

  /** MariaDB refuses to join texts of two collations. */
  static String inOneCollation(String text) {
    return "CONVERT(" + text + " USING utf8mb4)";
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
