package qfq.sql;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.logging.Logger;
import org.mariadb.jdbc.Connection;
import org.mariadb.jdbc.message.client.ResetPacket;

/** The session of one physical connection. It keeps one request's state from the next request. */
final class ConnectionState {
  private static final String FRESH = "fresh";
  private static final String USED = "used";
  // What the URL, the pool or init_connect has set. A reset would put the server's values back.
  private static final String OWN_VARIABLES =
      """
      SELECT VARIABLE_NAME, SESSION_VALUE, VARIABLE_TYPE RLIKE 'INT|DOUBLE'
      FROM information_schema.SYSTEM_VARIABLES
      WHERE VARIABLE_SCOPE = 'SESSION' AND READ_ONLY = 'NO' AND NOT SESSION_VALUE <=> GLOBAL_VALUE
        AND VARIABLE_NAME NOT RLIKE '^(AUTOCOMMIT|SQL_MODE|MAX_STATEMENT_TIME|CHARACTER_SET_.*|COLLATION_.*)$'""";

  private final String catalog;
  private final long maxPacket;
  private final List<String> ownVariables = new ArrayList<>();
  private final InlinedFunctions functions = new InlinedFunctions();
  private volatile String setUp = FRESH;

  /** Reads a connection that nothing has changed since it was made. */
  ConnectionState(Connection physical) throws SQLException {
    ServerVersion.requireMariaDb(physical.getMetaData());
    String named = physical.getContext().getConf().database();
    catalog = named != null ? named : Objects.requireNonNullElse(physical.getCatalog(), "");
    try (Statement statement = physical.createStatement()) {
      try (ResultSet limit = statement.executeQuery("SELECT @@max_allowed_packet")) {
        limit.next();
        maxPacket = limit.getLong(1);
      }
      for (String assignment : assignments(statement)) {
        if (isAllowed(assignment, statement)) {
          ownVariables.add(assignment);
        }
      }
    }
  }

  /** A reset would end a running transaction, so call this before the first statement of one. */
  void apply(Connection physical, String wanted, boolean autoCommit) throws SQLException {
    if (setUp.equals(wanted)) {
      return;
    }
    List<String> assignments = new ArrayList<>();
    try (Statement statement = physical.createStatement()) {
      if (!setUp.equals(FRESH)) {
        physical.getClient().execute(ResetPacket.INSTANCE, true);
        physical.getClient().reset();
        assignments.addAll(ownVariables);
      }
      setUp = USED;
      if (!catalog.isEmpty()) {
        statement.execute("USE " + Sql.name(catalog));
      }
      assignments.add(wanted);
      assignments.add("autocommit = " + (autoCommit ? 1 : 0));
      statement.execute("SET " + String.join(", ", assignments));
    }
    setUp = wanted;
  }

  /** Notes that the session may now hold variables, locks or temporary tables. */
  void markUsed() {
    setUp = USED;
  }

  long maxPacket() {
    return maxPacket;
  }

  InlinedFunctions functions() {
    return functions;
  }

  private static List<String> assignments(Statement statement) throws SQLException {
    List<String> assignments = new ArrayList<>();
    try (ResultSet variables = statement.executeQuery(OWN_VARIABLES)) {
      while (variables.next()) {
        String value = variables.getString(2);
        assignments.add(
            variables.getString(1)
                + " = "
                + (variables.getBoolean(3) ? value : Sql.literal(value)));
      }
    }
    return assignments;
  }

  /** Some variables differ because the server sets them for the account, and only it may. */
  private static boolean isAllowed(String assignment, Statement statement) throws SQLException {
    try {
      statement.execute("SET " + assignment);
      return true;
    } catch (SQLException refused) {
      if (Outage.isShownBy(refused)) {
        throw refused;
      }
      Logger.getLogger("qfq").fine(() -> "Left to the server: " + refused.getMessage());
      return false;
    }
  }
}
