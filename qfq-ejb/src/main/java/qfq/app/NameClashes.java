package qfq.app;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import qfq.sql.Sql;
import qfq.sql.UnfitDatabase;

/**
 * Finds the owner's tables, views and functions that have a name which QFQ needs. It only reads.
 */
final class NameClashes {
  private static final List<String> HISTORY_COLUMNS =
      List.of("installed_rank", "version", "script", "checksum", "success");

  /** The columns that tell a table of QFQ, of the original or of TYPO3 from a namesake. */
  private static final Map<String, List<String>> TELLING_COLUMNS =
      Map.ofEntries(
          Map.entry("Form", List.of("id", "name", "tableName", "parameter", "forwardMode")),
          Map.entry("FormElement", List.of("id", "formId", "feIdContainer")),
          Map.entry("FormSubmitLog", List.of("formData", "sipData", "recordId")),
          Map.entry("Dirty", List.of("tableName", "recordId", "dirtyMode")),
          Map.entry("Clipboard", List.of("cookie", "formIdPaste", "idSrc")),
          Map.entry("Cron", List.of("frequency", "nextRun", "sql1", "inProgress")),
          Map.entry("MailLog", List.of("grId", "xId", "receiver")),
          Map.entry("Split", List.of("tableName", "xId", "pathFileName")),
          Map.entry("QfqPage", List.of("slug", "body")),
          Map.entry("fe_groups", List.of("uid", "pid", "title")),
          Map.entry("fe_users", List.of("uid", "username", "password", "usergroup")));

  private final Statement statement;
  private final Map<String, String> kinds;
  private final List<String> found = new ArrayList<>();

  NameClashes(Statement statement) throws SQLException {
    this.statement = statement;
    boolean exactCase = column("SELECT @@lower_case_table_names").contains("0");
    kinds = new TreeMap<>(exactCase ? Comparator.naturalOrder() : String.CASE_INSENSITIVE_ORDER);
    try (ResultSet tables = statement.executeQuery("SHOW FULL TABLES")) {
      while (tables.next()) {
        kinds.put(
            tables.getString(1),
            switch (tables.getString(2)) {
              case "VIEW" -> "view";
              case "SEQUENCE" -> "sequence";
              default -> "table";
            });
      }
    }
  }

  boolean exists(String table) {
    return kinds.containsKey(table);
  }

  /** Whether Flyway may use this name: it is free, or holds a history already. */
  boolean admitsHistory(String table) throws SQLException {
    boolean admits = !exists(table) || columnsOf(table).containsAll(HISTORY_COLUMNS);
    if (!admits) {
      note(table);
    }
    return admits;
  }

  /**
   * Looks at what these scripts would create.
   *
   * @param installed whether QFQ has put its functions into this database before
   * @param toMigrate whether the scripts are about to run, which a mere look at the tables is not
   */
  void inspect(List<EngineScript> pending, boolean installed, boolean toMigrate)
      throws SQLException {
    boolean hasForms = hasTellingColumns("Form") && hasTellingColumns("FormElement");
    boolean original = hasForms && !installed;
    for (EngineScript script : pending) {
      for (EngineScript.NewTable table : script.tables()) {
        if (exists(table.name())
            && !(isOwn(table, original) && (table.takesOver() || !toMigrate))) {
          note(table.name());
        }
      }
      // The original installs functions of these names itself, and they give way to their
      // successors.
      if (!original && !script.functions().isEmpty()) {
        Set<String> foreign = foreignFunctions(installed);
        script.functions().stream()
            .filter(foreign::contains)
            .forEach(name -> found.add("the function " + name));
      }
    }
  }

  void requireNone() throws SQLException {
    if (!found.isEmpty()) {
      throw new UnfitDatabase(
          ("The database %s has names that QFQ needs for itself: %s. Nothing was changed."
                  + " Name this database with --data-db in place of --db, so that QFQ keeps its own tables elsewhere, or rename what is yours.")
              .formatted(String.join("", column("SELECT DATABASE()")), String.join(", ", found)));
    }
  }

  private boolean isOwn(EngineScript.NewTable table, boolean original) throws SQLException {
    Set<String> present = columnsOf(table.name());
    if (present.isEmpty() || !TELLING_COLUMNS.containsKey(table.name())) {
      return !table.columns().isEmpty() && present.containsAll(table.columns());
    }
    // An older release of the original has fewer columns, but no strange ones.
    return hasTellingColumns(table.name())
        || (original && ignoringCase(table.columns()).containsAll(present));
  }

  private boolean hasTellingColumns(String table) throws SQLException {
    return columnsOf(table).containsAll(TELLING_COLUMNS.getOrDefault(table, List.of("")));
  }

  /** QFQ's have a comment. Those of version 0.1.0 lack it, and are known by their header. */
  private Set<String> foreignFunctions(boolean installed) throws SQLException {
    return ignoringCase(
        column(
            """
            SELECT ROUTINE_NAME FROM information_schema.ROUTINES
            WHERE ROUTINE_SCHEMA = DATABASE() AND ROUTINE_TYPE = 'FUNCTION' AND ROUTINE_COMMENT <> 'Installed by QFQ'
              AND NOT (%s AND IS_DETERMINISTIC = 'YES' AND SQL_DATA_ACCESS = 'NO SQL' AND SECURITY_TYPE = 'INVOKER'
                AND ROUTINE_NAME IN (SELECT SPECIFIC_NAME FROM information_schema.PARAMETERS
                                     WHERE SPECIFIC_SCHEMA = DATABASE() AND PARAMETER_NAME = 'input'))"""
                .formatted(installed)));
  }

  /** None for anything but a table: QFQ could not alter a view, and would write through it. */
  private Set<String> columnsOf(String table) throws SQLException {
    return "table".equals(kinds.get(table))
        ? ignoringCase(column("SHOW COLUMNS FROM " + Sql.name(table)))
        : Set.of();
  }

  private void note(String table) {
    found.add("the " + kinds.get(table) + " " + table);
  }

  private List<String> column(String query) throws SQLException {
    List<String> values = new ArrayList<>();
    try (ResultSet rows = statement.executeQuery(query)) {
      while (rows.next()) {
        values.add(rows.getString(1));
      }
    }
    return values;
  }

  private static Set<String> ignoringCase(List<String> names) {
    Set<String> set = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    set.addAll(names);
    return set;
  }
}
