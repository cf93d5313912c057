package qfq.launcher.backup;

import java.math.BigInteger;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The CREATE TABLE of a table. MariaDB shows a question mark for an emoji in a default or in a
 * member of an ENUM or SET, so those are asked for in another way.
 */
record TableDefinition(SqlConnection sql, String table) {
  static final Pattern LITERAL = Pattern.compile("'(?:[^'\\\\]++|\\\\.|'')*+'");

  String text() throws SQLException {
    String create = sql.rows("SHOW CREATE TABLE " + SqlConnection.name(table)).get(0).get(1);
    if (create.indexOf('?') >= 0) {
      for (List<String> column :
          sql.rows(
              "SELECT COLUMN_NAME, COLUMN_TYPE, COLUMN_DEFAULT, CHARACTER_SET_NAME FROM information_schema.COLUMNS"
                  + " WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME = %s AND BINARY TABLE_NAME = %1$s AND CHARACTER_SET_NAME IS NOT NULL"
                      .formatted(SqlConnection.literal(table)))) {
        create = mended(create, SqlConnection.name(column.get(0)), column.get(1), column.get(2));
      }
    }
    for (List<String> column :
        sql.rows(
            "SELECT COLUMN_NAME FROM information_schema.COLUMNS WHERE TABLE_SCHEMA = DATABASE()"
                + " AND TABLE_NAME = %s AND BINARY TABLE_NAME = %1$s"
                    .formatted(SqlConnection.literal(table))
                + " AND DATA_TYPE IN ('binary', 'varbinary') AND COLUMN_DEFAULT LIKE '''%'''")) {
      create = withDefaultInHex(create, SqlConnection.name(column.get(0)));
    }
    // A default that draws from a sequence names its database, which may get another name.
    String qualifier = SqlConnection.name(sql.single("SELECT DATABASE()")) + ".";
    return create.replaceAll("\\b((?:next|last|set)val\\()" + Pattern.quote(qualifier), "$1");
  }

  /** The bytes of a binary default are shown as they are, which is no text. */
  private String withDefaultInHex(String create, String column) throws SQLException {
    Matcher declared =
        Pattern.compile(
                Pattern.quote("\n  " + column + " ")
                    + "[^'\n]* DEFAULT ("
                    + LITERAL.pattern()
                    + ")")
            .matcher(create);
    if (!declared.find()) {
      return create;
    }
    return create.substring(0, declared.start(1))
        + "x'"
        + defaultOf("HEX", column)
        + "'"
        + create.substring(declared.end(1));
  }

  /**
   * DEFAULT() needs a row of the table. A temporary copy of the column gives one, and commits
   * nothing.
   */
  private String defaultOf(String function, String column) throws SQLException {
    sql.execute(
        "CREATE TEMPORARY TABLE qfq_default AS SELECT %s FROM %s LIMIT 0"
            .formatted(column, SqlConnection.name(table)));
    try {
      sql.execute("INSERT INTO qfq_default () VALUES ()");
      return sql.single("SELECT %s(%s) FROM qfq_default".formatted(function, column));
    } finally {
      sql.execute("DROP TEMPORARY TABLE qfq_default");
    }
  }

  private String mended(String create, String column, String type, String declaredDefault)
      throws SQLException {
    int start = create.indexOf("\n  " + column + " ");
    if (start < 0) {
      return create;
    }
    int end = create.indexOf('\n', start + 1);
    String line = create.substring(start, end);
    if (type.contains("?")) {
      line = line.replace(type, withMembers(column, type));
    }
    if (declaredDefault.contains("?") && LITERAL.matcher(declaredDefault).matches()) {
      String exact = defaultOf("CONCAT", column);
      line =
          line.replace(" DEFAULT " + declaredDefault, " DEFAULT " + SqlConnection.literal(exact));
    }
    return create.substring(0, start) + line + create.substring(end);
  }

  private String withMembers(String column, String type) throws SQLException {
    boolean isSet = type.startsWith("set");
    List<String> members = new ArrayList<>();
    for (Matcher member = LITERAL.matcher(type); member.find(); ) {
      Number place =
          isSet ? BigInteger.ONE.shiftLeft(members.size()) : (Number) (members.size() + 1);
      String block =
          "BEGIN NOT ATOMIC DECLARE member TYPE OF %s.%s DEFAULT %s; SELECT CONCAT(member); END"
              .formatted(SqlConnection.name(table), column, place);
      members.add(
          member.group().contains("?") ? SqlConnection.literal(sql.single(block)) : member.group());
    }
    return (isSet ? "set(" : "enum(") + String.join(",", members) + ")";
  }
}
