package qfq.generate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qfq.error.Position;
import qfq.page.Slugs;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;
import qfq.sql.Table;
import qfq.sql.Tables;
import qfq.store.Location;

/** The author's tables in one database, and the foreign keys between them. */
final class Schema {
  private static final Position HERE = Position.of("generator");
  private static final int MOST_SELECT_ITEMS = 100;
  private static final Pattern OWN =
      Pattern.compile(
          "Qfq[A-Z].*|Form|FormElement|FormSubmitLog|Dirty|Clipboard|Cron|MailLog|Split|SignInAttempt|fe_users|fe_groups");

  private final Map<String, Subject> subjects = new LinkedHashMap<>();
  private final List<Reference> references = new ArrayList<>();

  /** {@code inUse} tells whether a name is out of the question for a table. */
  Schema(SqlSession sql, int database, BiPredicate<String, String> inUse) {
    Tables tables = new Tables();
    Set<String> taken = new HashSet<>(Set.of(Location.HOME));
    for (String table : tableNames(sql, database)) {
      String name = Words.slug(table);
      for (int number = 2;
          Slugs.isRoute(name) || inUse.test(name, table) || !taken.add(name);
          number++) {
        name = Words.slug(table) + "-" + number;
      }
      Sql beyond =
          Sql.of(
              "SELECT 1 FROM %s LIMIT %d, 1".formatted(Sql.name(table), MOST_SELECT_ITEMS), HERE);
      Table read = tables.get(sql, database, table, HERE);
      Subject subject =
          new Subject(
              read, name, !read.primaryKey().isEmpty() && !sql.query(database, beyond).isEmpty());
      if (!subject.columns().isEmpty()) {
        subjects.put(table, subject);
      }
    }
    Sql keys =
        Sql.of(
            """
        SELECT TABLE_NAME AS child, MIN(COLUMN_NAME) AS source, REFERENCED_TABLE_NAME AS parent, MIN(REFERENCED_COLUMN_NAME) AS target
        FROM information_schema.KEY_COLUMN_USAGE
        WHERE TABLE_SCHEMA = DATABASE() AND REFERENCED_TABLE_SCHEMA = DATABASE()
        GROUP BY TABLE_NAME, CONSTRAINT_NAME, REFERENCED_TABLE_NAME HAVING COUNT(*) = 1
        ORDER BY child, source""",
            HERE);
    for (Map<String, @Nullable String> row : sql.query(database, keys)) {
      Subject child = subjects.get(row.get("child"));
      Subject parent = subjects.get(row.get("parent"));
      String source = String.valueOf(row.get("source"));
      String target = String.valueOf(row.get("target"));
      if (child != null
          && parent != null
          && shows(child, source)
          && shows(parent, target)
          && reference(child, source).isEmpty()) {
        references.add(new Reference(child, source, parent, target));
      }
    }
  }

  /** Without QFQ's own. A dot would be read as the end of a schema's name. */
  static List<String> tableNames(SqlSession sql, int database) {
    return sql
        .query(database, Sql.of("SHOW FULL TABLES WHERE Table_type <> 'SEQUENCE'", HERE))
        .stream()
        .map(row -> String.valueOf(row.values().iterator().next()))
        .filter(name -> !isOwn(name, database) && Words.fitsDefinition(name) && !name.contains("."))
        .sorted()
        .toList();
  }

  /** A further database holds nothing of QFQ's but, perhaps, the history of {@code schema/}. */
  private static boolean isOwn(String table, int database) {
    return database == Databases.PRIMARY
        ? OWN.matcher(table).matches()
        : table.equals("QfqAppMigration");
  }

  Map<String, Subject> subjects() {
    return subjects;
  }

  Optional<Reference> reference(Subject child, String column) {
    return references.stream()
        .filter(each -> each.child().equals(child) && each.column().equalsIgnoreCase(column))
        .findFirst();
  }

  List<Reference> children(Subject parent) {
    return references.stream().filter(each -> each.parent().equals(parent)).toList();
  }

  private static boolean shows(Subject subject, String column) {
    return subject.table().column(column).filter(subject.columns()::contains).isPresent();
  }
}
