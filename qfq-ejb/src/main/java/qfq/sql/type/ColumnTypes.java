package qfq.sql.type;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the family of a type, from its declaration in MariaDB's spelling. */
public final class ColumnTypes {
  private static final Pattern DECLARATION =
      Pattern.compile("([a-z0-9]*)(?:\\(([0-9]{1,9})(?:,([0-9]+))?\\))?(.*)", Pattern.DOTALL);

  private ColumnTypes() {}

  /**
   * An unknown type counts as text, which the database then checks.
   *
   * @param declaration such as {@code decimal(8,2) unsigned}
   * @param maxLength of a text or of bytes; 0 for no limit
   * @param members of an ENUM or a SET
   */
  public static ColumnType of(String declaration, long maxLength, List<String> members) {
    Matcher parts = DECLARATION.matcher(declaration);
    if (!parts.matches()) {
      return TextType.ANY;
    }
    String name = parts.group(1);
    int size = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
    boolean unsigned = parts.group(4).contains("unsigned");
    Optional<DecimalType> digits =
        Optional.ofNullable(parts.group(3))
            .map(scale -> new DecimalType(size, Integer.parseInt(scale), unsigned));
    return switch (name) {
      case "tinyint", "boolean" -> new IntegerType(8, unsigned);
      case "smallint" -> new IntegerType(16, unsigned);
      case "mediumint" -> new IntegerType(24, unsigned);
      case "int", "integer" -> new IntegerType(32, unsigned);
      case "bigint" -> new IntegerType(64, unsigned);
      case "bit" -> new IntegerType(size == 0 ? 64 : size, true);
      case "year" -> new YearType(size == 2 ? 2 : 4);
      case "decimal" -> digits.orElse(new DecimalType(65, 30, unsigned));
      case "float", "double" -> new FloatType(name.equals("float"), unsigned, digits);
      case "date" -> new DateType(false, 0);
      case "datetime", "timestamp" -> new DateType(true, size);
      case "time" -> new TimeType(size);
      case "enum", "set" -> new MemberType(members, name.equals("set"));
      case "json" -> new JsonType();
      case "uuid" -> AddressType.UUID;
      case "inet4" -> AddressType.INET4;
      case "inet6" -> AddressType.INET6;
      case "binary" -> new BinaryType(BinaryType.Shape.FIXED, maxLength);
      case "varbinary", "tinyblob", "blob", "mediumblob", "longblob", "vector" ->
          new BinaryType(BinaryType.Shape.VARYING, maxLength);
      case "geometry",
          "point",
          "linestring",
          "polygon",
          "multipoint",
          "multilinestring",
          "multipolygon",
          "geometrycollection" ->
          new BinaryType(BinaryType.Shape.GEOMETRY, 0);
      default -> new TextType(maxLength, name.equals("char"));
    };
  }
}
