package qfq.launcher.backup;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Something that a database holds.
 *
 * @param kind as SQL spells it after CREATE
 */
record SchemaObject(String kind, String name) {
  /** All of them, in an order in which they can be created. Triggers come after the rows. */
  static List<SchemaObject> allOf(SqlConnection sql) throws SQLException {
    List<SchemaObject> objects = new ArrayList<>();
    for (String query :
        List.of(
            "SELECT IF(TABLE_TYPE = 'SEQUENCE', 'SEQUENCE', 'TABLE') AS kind, TABLE_NAME FROM information_schema.TABLES"
                + " WHERE TABLE_SCHEMA = DATABASE() AND TABLE_TYPE NOT IN ('VIEW', 'TEMPORARY') ORDER BY kind, BINARY TABLE_NAME",
            "SELECT ROUTINE_TYPE, ROUTINE_NAME FROM information_schema.ROUTINES"
                + " WHERE ROUTINE_SCHEMA = DATABASE() ORDER BY ROUTINE_TYPE, ROUTINE_NAME")) {
      sql.rows(query).forEach(row -> objects.add(new SchemaObject(row.get(0), row.get(1))));
    }
    views(sql).forEach(view -> objects.add(new SchemaObject("VIEW", view)));
    for (String query :
        List.of(
            "SELECT 'TRIGGER', TRIGGER_NAME FROM information_schema.TRIGGERS"
                + " WHERE TRIGGER_SCHEMA = DATABASE() ORDER BY ACTION_ORDER, TRIGGER_NAME",
            "SELECT 'EVENT', EVENT_NAME FROM information_schema.EVENTS"
                + " WHERE EVENT_SCHEMA = DATABASE() ORDER BY EVENT_NAME")) {
      sql.rows(query).forEach(row -> objects.add(new SchemaObject(row.get(0), row.get(1))));
    }
    return objects;
  }

  /** The kind and the quoted name, as in {@code TABLE `Person`}. */
  String inSql() {
    return kind + " " + SqlConnection.name(name);
  }

  /** Each view after those that it reads. */
  private static Set<String> views(SqlConnection sql) throws SQLException {
    Map<String, String> definitions = new HashMap<>();
    sql.rows(
            "SELECT TABLE_NAME, VIEW_DEFINITION FROM information_schema.VIEWS WHERE TABLE_SCHEMA = DATABASE()")
        .forEach(row -> definitions.put(row.get(0), row.get(1)));
    String qualifier = SqlConnection.name(sql.single("SELECT DATABASE()")) + ".";
    Set<String> ordered = new LinkedHashSet<>();
    for (String view : definitions.keySet().stream().sorted().toList()) {
      addView(view, qualifier, definitions, ordered);
    }
    return ordered;
  }

  private static void addView(
      String view, String qualifier, Map<String, String> pending, Set<String> ordered) {
    String definition = pending.remove(view);
    if (definition != null) {
      for (String other : pending.keySet().stream().sorted().toList()) {
        if (definition.contains(qualifier + SqlConnection.name(other))) {
          addView(other, qualifier, pending, ordered);
        }
      }
      ordered.add(view);
    }
  }
}
