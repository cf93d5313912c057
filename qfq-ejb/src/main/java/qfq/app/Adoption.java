package qfq.app;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qfq.sql.Sql;

/**
 * Makes a table that the original QFQ or TYPO3 has left behind fit for this engine. It adds columns
 * and widens types. It drops nothing, and no value changes.
 */
final class Adoption {
  private static final Pattern CREATE =
      Pattern.compile("(?ms)^CREATE TABLE IF NOT EXISTS (\\w+) (\\(.*?);$");
  private static final Pattern MEMBER = Pattern.compile("'(?:[^']|'')*+'");
  private static final Pattern VARCHAR = Pattern.compile("varchar\\(([0-9]+)\\)");
  private static final String MODEL = "QfqModel";

  private record Field(
      String name, String type, boolean nullable, @Nullable String fallback, String extra) {
    boolean needsValue() {
      return !nullable && fallback == null && extra.isEmpty();
    }
  }

  private final Statement statement;

  Adoption(Statement statement) {
    this.statement = statement;
  }

  /** Prepares each table that the migration would create if it did not exist already. */
  void prepareFor(String script) throws SQLException {
    // Older tables have zero dates as defaults.
    statement.execute("SET @qfqMode = @@sql_mode, sql_mode = 'STRICT_ALL_TABLES'");
    try {
      for (Matcher create = CREATE.matcher(script); create.find(); ) {
        adopt(create.group(1), create.group(2));
      }
    } finally {
      statement.execute("SET sql_mode = @qfqMode, @qfqMode = NULL");
    }
  }

  private void adopt(String table, String definition) throws SQLException {
    boolean modern;
    try (ResultSet status =
        statement.executeQuery("SHOW TABLE STATUS WHERE BINARY Name = " + Sql.literal(table))) {
      if (!status.next() || status.getString("Engine") == null) {
        return;
      }
      modern =
          status.getString("Engine").equals("InnoDB")
              && status.getString("Collation").startsWith("utf8mb4");
    }
    if (!modern) {
      // A save needs transactions, and its log must hold whatever a visitor types.
      statement.execute(
          "ALTER TABLE "
              + table
              + " ENGINE = InnoDB, ROW_FORMAT = DYNAMIC, CONVERT TO CHARACTER SET utf8mb4");
    }
    statement.execute("CREATE OR REPLACE TEMPORARY TABLE " + MODEL + " " + definition);
    Map<String, Field> wanted = fields(MODEL);
    Map<String, String> lines = columnLines();
    statement.execute("DROP TEMPORARY TABLE " + MODEL);
    Map<String, Field> present = fields(table);
    List<String> changes = new ArrayList<>();
    lines.forEach(
        (name, line) -> {
          if (!present.containsKey(name)) {
            changes.add("ADD COLUMN " + line);
          }
        });
    present
        .values()
        .forEach(field -> change(field, wanted.get(field.name)).ifPresent(changes::add));
    if (!changes.isEmpty()) {
      statement.execute("ALTER TABLE " + table + " " + String.join(", ", changes));
    }
    if (present.containsKey("requiredParameter")
        && !present.containsKey("requiredParameterNew")
        && wanted.containsKey("requiredParameterNew")) {
      statement.execute(
          "UPDATE Form SET requiredParameterNew = requiredParameter, requiredParameterEdit = requiredParameter, modified = modified");
    }
  }

  private static Optional<String> change(Field field, @Nullable Field wanted) {
    String type = wanted == null ? field.type : widened(field.type, wanted.type);
    // The engine's statements name only the columns that it knows.
    boolean lacksDefault = field.needsValue() && (wanted == null || !wanted.needsValue());
    if (type.equals(field.type) && !lacksDefault) {
      return Optional.empty();
    }
    String fallback =
        field.fallback != null || !lacksDefault
            ? field.fallback
            : wanted != null && wanted.fallback != null ? wanted.fallback : zero(type);
    return Optional.of(
        "MODIFY "
            + Sql.name(field.name)
            + " "
            + type
            + (field.nullable ? "" : " NOT NULL")
            + (fallback == null ? "" : " DEFAULT " + literal(fallback)));
  }

  /** MariaDB shows the default of a TEXT as an expression, and any other as its value. */
  private static String literal(String fallback) {
    return fallback.matches("'.*'|current_timestamp\\(\\)") ? fallback : Sql.literal(fallback);
  }

  private static String zero(String type) {
    if (type.startsWith("enum(")) {
      return members(type).findFirst().orElseThrow();
    }
    return type.matches("(?:\\w*int|decimal|float|double|time\\b).*")
        ? "0"
        : type.matches("(?:date|timestamp).*") ? "0000-00-00" : "";
  }

  private static String widened(String present, String wanted) {
    for (String list : List.of("enum(", "set(")) {
      if (present.startsWith(list) && wanted.startsWith(list)) {
        return Stream.concat(members(present), members(wanted))
            .collect(
                Collectors.toMap(
                    member -> member.toLowerCase(Locale.ROOT),
                    member -> member,
                    (first, second) -> first,
                    LinkedHashMap::new))
            .values()
            .stream()
            .collect(Collectors.joining(",", list, ")"));
      }
    }
    return capacity(present) >= 0 && capacity(wanted) > capacity(present) ? wanted : present;
  }

  /** Orders the types that can take each other's values; negative for any other. */
  private static long capacity(String type) {
    Matcher varchar = VARCHAR.matcher(type);
    if (varchar.matches()) {
      return Long.parseLong(varchar.group(1));
    }
    int text = List.of("text", "mediumtext", "longtext").indexOf(type);
    return text >= 0 ? 65_536L << text : type.startsWith("int") ? 0 : -1;
  }

  private static Stream<String> members(String type) {
    return MEMBER.matcher(type).results().map(member -> member.group());
  }

  private Map<String, Field> fields(String table) throws SQLException {
    Map<String, Field> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    try (ResultSet rows = statement.executeQuery("SHOW COLUMNS FROM " + table)) {
      while (rows.next()) {
        fields.put(
            rows.getString("Field"),
            new Field(
                rows.getString("Field"),
                rows.getString("Type"),
                rows.getString("Null").equals("YES"),
                rows.getString("Default"),
                rows.getString("Extra")));
      }
    }
    return fields;
  }

  private Map<String, String> columnLines() throws SQLException {
    Map<String, String> lines = new LinkedHashMap<>();
    try (ResultSet created = statement.executeQuery("SHOW CREATE TABLE " + MODEL)) {
      created.next();
      created
          .getString(2)
          .lines()
          .map(String::strip)
          .filter(line -> line.startsWith("`"))
          .forEach(
              line ->
                  lines.put(line.substring(1, line.indexOf('`', 1)), line.replaceFirst(",$", "")));
    }
    return lines;
  }
}
