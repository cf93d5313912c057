package qfq.form.row;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.sql.Column;
import qfq.sql.Sql;
import qfq.sql.Table;
import qfq.sql.type.BinaryType;
import qfq.sql.type.Bytes;
import qfq.sql.type.FloatType;
import qfq.sql.type.TextType;
import qfq.sql.type.UnfitValue;

/**
 * The columns that name a record. As text, a key of several columns is a comma list, in which a
 * backslash protects a comma or a backslash.
 *
 * <p>Since 0 and the empty key mean a new record, and links lose the spaces around a value, such
 * keys have another spelling: {@code 00} for the number, and else the bytes as in {@code x'2061'}.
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

  public boolean isOnly(Column column) {
    return columns.size() == 1 && columns.get(0).equals(column);
  }

  /** The key of a row, given by column name. */
  public String text(Map<String, @Nullable String> row) {
    if (columns.size() == 1) {
      return part(columns.get(0), row);
    }
    return columns.stream()
        .map(column -> part(column, row).replace("\\", "\\\\").replace(",", "\\,"))
        .collect(Collectors.joining(","));
  }

  /** The value that a single column's key in hexadecimal stands for; any other key as it is. */
  public String plain(String key) {
    return columns.size() == 1 && Bytes.isHex(key) ? valueOf(columns.get(0), key).orElse(key) : key;
  }

  /** The value of each column, by name; empty if no record can have this key. */
  Map<String, @Nullable String> values(String key) {
    List<String> parts = columns.size() == 1 ? List.of(key) : split(key);
    Map<String, @Nullable String> values = new LinkedHashMap<>();
    for (int i = 0; parts.size() == columns.size() && i < parts.size(); i++) {
      Column column = columns.get(i);
      valueOf(column, parts.get(i)).ifPresent(value -> values.put(column.name(), value));
    }
    return values.size() == columns.size() ? values : new LinkedHashMap<>();
  }

  String condition(String key) {
    Map<String, @Nullable String> values = values(key);
    return values.isEmpty()
        ? "FALSE"
        : columns.stream()
            .map(
                column ->
                    Sql.name(column.name()) + " = " + operand(column, values.get(column.name())))
            .collect(Collectors.joining(" AND "));
  }

  String quotedNames() {
    return names().stream().map(Sql::name).collect(Collectors.joining(", "));
  }

  private String part(Column column, Map<String, @Nullable String> row) {
    String value = Objects.requireNonNullElse(row.get(column.name()), "");
    boolean meansNew = columns.size() == 1 && (value.isEmpty() || value.equals("0"));
    if (meansNew && column.isNumeric() && !value.isEmpty()) {
      return "00";
    }
    boolean isBytes = column.family() instanceof BinaryType;
    return meansNew || !value.strip().equals(value) || (!isBytes && Bytes.isHex(value))
        ? Bytes.hex(value.getBytes(UTF_8))
        : value;
  }

  /** Empty for what MariaDB would take for some other value, such as "7x" for 7. */
  private static Optional<String> valueOf(Column column, String part) {
    if (column.family() instanceof BinaryType binary) {
      // REST gives such a key in base64, which is longer than the column.
      boolean tooLong = !Bytes.isHex(part) && part.length() > binary.maxLength();
      return tooLong && binary.shape() == BinaryType.Shape.FIXED
          ? BinaryType.fromBase64(part)
          : Optional.of(Bytes.spell(Bytes.of(part)));
    }
    String value = Bytes.isHex(part) ? new String(Bytes.of(part), UTF_8) : part;
    if (column.kind() == Column.Kind.INTEGER || column.kind() == Column.Kind.BIT) {
      return Optional.of(value).filter(number -> WHOLE_NUMBER.matcher(number).matches());
    }
    try {
      return Optional.of(column.family() instanceof TextType ? value : column.family().read(value));
    } catch (UnfitValue noSuchValue) {
      return Optional.empty();
    }
  }

  /** As a DOUBLE, 1.1 is not the 1.1 of a FLOAT. */
  private static String operand(Column column, @Nullable String value) {
    return column.family() instanceof FloatType number
            && number.single()
            && number.digits().isEmpty()
        ? "CAST(" + column.literal(value) + " AS FLOAT)"
        : column.literal(value);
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
