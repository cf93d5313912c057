package qfq.sql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.QfqException;
import qfq.error.Spelling;

/** The metadata of the tables in use, read once and again only after a change. */
public final class Tables {
  private static final int NO_SUCH_TABLE = 1146;

  private record Key(int database, String name) {}

  private record Entry(Table table, String definition) {}

  private final Map<Key, Entry> known = new ConcurrentHashMap<>();

  public Table get(SqlSession sql, int database, String name, Position position) {
    Key key = new Key(database, name);
    Entry entry = known.get(key);
    if (entry == null) {
      String definition =
          definition(sql, key, position).orElseThrow(() -> unknown(sql, key, position));
      entry = new Entry(read(sql, key, position), definition);
      known.put(key, entry);
    }
    return entry.table();
  }

  /** Forgets the tables that were altered or dropped, and tells whether there were any. */
  public boolean forgetChanged(SqlSession sql) {
    return known.entrySet().removeIf(entry -> hasChanged(sql, entry.getKey(), entry.getValue()));
  }

  private static boolean hasChanged(SqlSession sql, Key key, Entry entry) {
    try {
      return !definition(sql, key, Position.of(key.name())).equals(Optional.of(entry.definition()));
    } catch (QfqException unreachable) {
      // Read again when it is next used, so that one absent database does not hold up the rest.
      return true;
    }
  }

  private static Optional<String> definition(SqlSession sql, Key key, Position position) {
    Sql show = Sql.of("SHOW CREATE TABLE " + Table.quote(key.name()), position);
    try (Rows rows = sql.execute(key.database(), show)) {
      return Optional.ofNullable(rows.next())
          .map(row -> String.valueOf(row[1]).replaceFirst(" AUTO_INCREMENT=\\d+", ""));
    } catch (StatementException e) {
      if (e.code() == NO_SUCH_TABLE) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private static Table read(SqlSession sql, Key key, Position position) {
    String[] parts = key.name().split("\\.", 2);
    String where =
        " WHERE TABLE_SCHEMA = %s AND TABLE_NAME = %s"
            .formatted(
                parts.length == 2 ? Sql.literal(parts[0]) : "DATABASE()",
                Sql.literal(parts[parts.length - 1]));
    String columns = "SELECT * FROM information_schema.COLUMNS%s ORDER BY ORDINAL_POSITION";
    String indexes =
        "SELECT * FROM information_schema.STATISTICS%s AND NON_UNIQUE = 0 ORDER BY SEQ_IN_INDEX";
    List<String> primaryKey = new ArrayList<>();
    Map<String, String> uniqueColumns = new HashMap<>();
    for (Map<String, @Nullable String> row :
        sql.query(key.database(), Sql.of(indexes.formatted(where), position))) {
      String column = String.valueOf(row.get("COLUMN_NAME"));
      uniqueColumns.put(String.valueOf(row.get("INDEX_NAME")), column);
      if ("PRIMARY".equals(row.get("INDEX_NAME"))) {
        primaryKey.add(column);
      }
    }
    return new Table(
        key.database(),
        key.name(),
        sql.query(key.database(), Sql.of(columns.formatted(where), position)).stream()
            .map(Column::of)
            .toList(),
        List.copyOf(primaryKey),
        Map.copyOf(uniqueColumns));
  }

  private static DefinitionException unknown(SqlSession sql, Key key, Position position) {
    List<String> names =
        sql.query(key.database(), Sql.of("SHOW TABLES", position)).stream()
            .map(row -> String.valueOf(row.values().iterator().next()))
            .toList();
    return new DefinitionException(position, Spelling.unknown("table", key.name(), names));
  }
}
