package qfq.sql;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.mariadb.jdbc.client.Context;

/**
 * Remembers how each physical connection is set up, so the usual request pays no round trip for
 * that.
 */
final class PooledState {
  // A driver with several hosts reconnects behind the same Connection, but with a new Context.
  private final Map<Context, ConnectionState> states =
      Collections.synchronizedMap(new WeakHashMap<>());

  ConnectionState of(org.mariadb.jdbc.Connection physical) throws SQLException {
    ConnectionState state = states.get(physical.getContext());
    if (state == null) {
      state = new ConnectionState(physical);
      states.put(physical.getContext(), state);
    }
    return state;
  }

  /** The driver's own connection behind a pool's handle. */
  static org.mariadb.jdbc.Connection physical(Connection handle) throws SQLException {
    // Payara's handle unwraps to interfaces alone, but its metadata leads to the driver.
    return handle.getMetaData().getConnection().unwrap(org.mariadb.jdbc.Connection.class);
  }
}
