package qfq.launcher.backup;

import java.io.IOException;
import java.io.OutputStream;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One database as SQL, and the digests that prove it has come back whole. */
record DatabaseDump(SqlConnection sql) {
  private static final String NAME = "`(?:[^`]|``)*+`|\"(?:[^\"]|\"\")*+\"";
  // The account that restores may not be allowed to name another.
  private static final Pattern DEFINER =
      Pattern.compile(
          "\\A(CREATE(?: ALGORITHM=\\w++)?) DEFINER=(?:" + NAME + ")(?:@(?:" + NAME + "))?");
  private static final Set<String> ROWS_ELSEWHERE =
      Set.of("MRG_MyISAM", "FEDERATED", "CONNECT", "SPIDER", "SPHINX");

  /** Writes what the connection's snapshot shows, and returns each table's digest. */
  Map<String, String> writeTo(OutputStream out, Consumer<String> warn)
      throws IOException, SQLException {
    SqlScript script = new SqlScript(out);
    script.add(SqlConnection.SET_UP);
    script.add(
        "SET foreign_key_checks = 0, check_constraint_checks = 0, explicit_defaults_for_timestamp = 1");
    script.add("ALTER DATABASE COLLATE " + sql.single("SELECT @@collation_database"));
    Map<String, String> digests = new TreeMap<>();
    for (SchemaObject object : SchemaObject.allOf(sql)) {
      switch (object.kind()) {
        case "TABLE" -> digests.put(object.name(), table(object.name(), script, warn));
        case "SEQUENCE" -> sequence(object, script);
        default -> program(object, script);
      }
    }
    return digests;
  }

  /** Fails unless each table holds exactly what it held at the backup. */
  void verify(Map<String, String> digests) throws IOException, SQLException {
    for (Map.Entry<String, String> table : digests.entrySet()) {
      if (!table.getValue().isEmpty()
          && !rowsOf(table.getKey()).digest().equals(table.getValue())) {
        throw new IOException(
            "The table %s differs from the backup. Its longest value must fit into max_allowed_packet."
                .formatted(table.getKey()));
      }
    }
  }

  void dropAll() throws SQLException {
    sql.execute(SqlConnection.SET_UP + ", foreign_key_checks = 0");
    for (SchemaObject object : SchemaObject.allOf(sql)) {
      sql.execute(
          "DROP %s IF EXISTS %s".formatted(object.kind(), SqlConnection.name(object.name())));
    }
  }

  private String table(String table, SqlScript script, Consumer<String> warn)
      throws IOException, SQLException {
    script.add(new TableDefinition(sql, table).text());
    String engine = facts(table).get(1);
    if (ROWS_ELSEWHERE.contains(engine)) {
      warn.accept("The rows of " + table + " lie elsewhere (" + engine + "), and are left out.");
      return "";
    }
    if (!engine.equals("InnoDB")) {
      warn.accept(
          table + " has no transactions (" + engine + "), so its rows may be newer than the rest.");
    }
    TableRows rows = rowsOf(table);
    if (rows.losesHistory()) {
      warn.accept(table + " is versioned by transaction, so only its current rows are kept.");
    }
    return rows.writeTo(script);
  }

  private TableRows rowsOf(String table) throws SQLException {
    return new TableRows(sql, table, facts(table).get(0).equals("SYSTEM VERSIONED"));
  }

  private List<String> facts(String table) throws SQLException {
    List<List<String>> found =
        sql.rows(
            "SELECT TABLE_TYPE, ENGINE FROM information_schema.TABLES WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME = "
                + SqlConnection.literal(table));
    if (found.isEmpty()) {
      throw new SQLException("The table " + table + " is gone.");
    }
    return found.get(0);
  }

  private void sequence(SchemaObject sequence, SqlScript script) throws IOException, SQLException {
    String name = SqlConnection.name(sequence.name());
    script.add(sql.rows("SHOW CREATE " + sequence.inSql()).get(0).get(1));
    script.add(
        "DO SETVAL(%s, %s, 0)"
            .formatted(name, sql.single("SELECT next_not_cached_value FROM " + name)));
  }

  /** A view, routine, trigger or event, under the settings that it was created with. */
  private void program(SchemaObject object, SqlScript script) throws IOException, SQLException {
    List<String> shown = sql.rows("SHOW CREATE " + object.inSql()).get(0);
    boolean isView = object.kind().equals("VIEW");
    boolean isEvent = object.kind().equals("EVENT");
    int at = isView ? 1 : isEvent ? 3 : 2;
    if (shown.get(at).isEmpty()) {
      throw new IOException(
          "The database's account may not read the "
              + object.inSql()
              + ", which another has created.");
    }
    script.add(
        "SET collation_connection = "
            + SqlConnection.literal(shown.get(at + 2))
            + (isView ? "" : ", sql_mode = " + SqlConnection.literal(shown.get(1)))
            + (isEvent ? ", time_zone = " + SqlConnection.literal(shown.get(2)) : ""));
    String qualifier = SqlConnection.name(sql.single("SELECT DATABASE()")) + ".";
    String create = DEFINER.matcher(shown.get(at)).replaceFirst("$1");
    create = isView ? withoutOwnDatabase(create, qualifier) : create;
    script.add(object.kind().equals("TRIGGER") ? unqualified(create, qualifier) : create);
    script.add(SqlConnection.SET_UP);
  }

  /** A view that reads a sequence or another database names its own, which may get another name. */
  private String withoutOwnDatabase(String view, String qualifier) throws SQLException {
    if (!view.contains(qualifier)) {
      return view;
    }
    String objects =
        SchemaObject.allOf(sql).stream()
            .map(object -> Pattern.quote(SqlConnection.name(object.name())))
            .collect(Collectors.joining("|"));
    String own = "(?<![.`])" + Pattern.quote(qualifier) + "(?=" + objects + ")";
    return view.replaceAll(own + "|(" + TableDefinition.LITERAL.pattern() + "|" + NAME + ")", "$1");
  }

  /** A trigger keeps the names as its author wrote them, and must not land in the old database. */
  private static String unqualified(String trigger, String qualifier) {
    String plain = qualifier.replace("`", "");
    String either = "(?:" + Pattern.quote(qualifier) + "|" + Pattern.quote(plain) + ")";
    return trigger
        .replaceFirst("(?is)\\A(CREATE\\s++TRIGGER\\s++)" + either, "$1")
        .replaceFirst("(?is)\\A(.*?\\b(?:INSERT|UPDATE|DELETE)\\s++ON\\s++)" + either + "?", "$1");
  }
}
