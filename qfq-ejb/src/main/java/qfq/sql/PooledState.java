package qfq.sql;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.mariadb.jdbc.message.client.ResetPacket;

/**
 * Keeps the state of one request's database session from the next request. It remembers how each
 * physical connection is set up, so the usual request pays no round trip for that.
 */
final class PooledState {
  private static final String USED = "";

  private record State(String setUp, String catalog) {}

  private final Map<Connection, State> states = Collections.synchronizedMap(new WeakHashMap<>());

  /**
   * Call this first on a connection from the pool: a reset would end a running transaction. It
   * returns the driver's own.
   */
  Connection prepare(Connection handle, String setUp) throws SQLException {
    org.mariadb.jdbc.Connection physical = physical(handle);
    State state = states.get(physical);
    if (state != null && state.setUp().equals(setUp)) {
      return physical;
    }
    boolean autoCommit = physical.getAutoCommit();
    String catalog = state == null ? physical.getCatalog() : state.catalog();
    try (Statement statement = physical.createStatement()) {
      if (state != null) {
        physical.getClient().execute(ResetPacket.INSTANCE, true);
        physical.getClient().reset();
        statement.execute("USE " + Sql.name(catalog));
      }
      statement.execute(setUp + ", autocommit = " + (autoCommit ? 1 : 0));
    }
    states.put(physical, new State(setUp, catalog));
    return physical;
  }

  /** Notes that the session may now hold variables, locks or temporary tables. */
  void markUsed(Connection handle) throws SQLException {
    states.computeIfPresent(physical(handle), (unused, state) -> new State(USED, state.catalog()));
  }

  void markAllUsed() {
    states.replaceAll((connection, state) -> new State(USED, state.catalog()));
  }

  private static org.mariadb.jdbc.Connection physical(Connection handle) throws SQLException {
    // Payara's handle unwraps to interfaces alone, but its metadata leads to the driver.
    return handle.getMetaData().getConnection().unwrap(org.mariadb.jdbc.Connection.class);
  }
}
