package qfq.sql;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.QfqException;
import qfq.error.Spelling;

/** The metadata of the tables in use, read once and again only after a change. */
public final class Tables {
  private static final int NO_SUCH_TABLE = 1146;

  private static final int COMMAND_DENIED = 1142;

  private record Key(int database, String name) {}

  private record Entry(Table table, String definition) {}

  private final Map<Key, Entry> known = new ConcurrentHashMap<>();

  public Table get(SqlSession sql, int database, String name, Position position) {
    Key key = new Key(database, name);
    Entry entry = known.get(key);
    if (entry == null) {
      String definition =
          definition(sql, key, position).orElseThrow(() -> unknown(sql, key, position));
      entry = new Entry(new TableReader(sql, database, name, position).read(), definition);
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
      Position position = Position.of(key.name());
      Table table = entry.table();
      // A trigger is no part of the definition, and matters only where it may have to set the key.
      return !definition(sql, key, position).equals(Optional.of(entry.definition()))
          || (table.defaultKey().filter(column -> !column.hasDefault()).isPresent()
              && table.columns().stream().noneMatch(Column::autoIncrement)
              && table.triggerMaySetKey()
                  != new TableReader(sql, key.database(), key.name(), position).hasInsertTrigger());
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
      // The text of a view needs the right SHOW VIEW, and its columns do not.
      if (e.code() == COMMAND_DENIED) {
        Sql columns = Sql.of("SHOW COLUMNS FROM " + Table.quote(key.name()), position);
        return Optional.of(sql.query(key.database(), columns).toString());
      }
      throw e;
    }
  }

  private static DefinitionException unknown(SqlSession sql, Key key, Position position) {
    List<String> names =
        sql.query(key.database(), Sql.of("SHOW TABLES", position)).stream()
            .map(row -> String.valueOf(row.values().iterator().next()))
            .toList();
    return new DefinitionException(position, Spelling.unknown("table", key.name(), names));
  }
}
