package qfq.app;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import qfq.config.Configuration;
import qfq.error.Position;
import qfq.sql.DatabaseAccess;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;
import qfq.sql.StatementException;

/**
 * Lets one node at a time migrate, import and write the history. Each of these looks at what is
 * there before it writes, so the second node finds nothing left to do. The lock is MariaDB's, and
 * ends with the connection of a node that dies.
 */
@ApplicationScoped
public class SetUpLock {
  // Such a name holds for the whole server, and has at most 64 characters.
  private static final String NAME = "CONCAT('qfq-set-up-', MD5(DATABASE()))";
  private static final int SECONDS_BEFORE_NOTICE = 10;

  /** What is done under the lock. */
  @FunctionalInterface
  interface Work<E extends Exception> {
    void run() throws E;
  }

  @Inject private Configuration configuration;
  @Inject private DatabaseAccess database;

  /** Waits for as long as it takes, since a migration may take any time. Not reentrant. */
  <E extends Exception> void around(Work<E> work) throws E {
    DataSource source =
        database
            .databases()
            .source(Databases.PRIMARY, configuration.settings(), Position.of("QFQ"));
    try (Connection connection = source.getConnection();
        Statement statement = connection.createStatement()) {
      take(statement);
      try {
        work.run();
      } finally {
        statement.execute("DO RELEASE_LOCK(" + NAME + ")");
      }
    } catch (SQLException e) {
      throw StatementException.unavailable(e);
    }
  }

  /** For work that can wait and needs no other connection. Tells whether it has run. */
  static boolean ifFree(SqlSession sql, Runnable work) {
    Position position = Position.of("QFQ");
    // Should the release fail, the reset of the connection ends the lock.
    Sql take =
        new Sql("SELECT GET_LOCK(" + NAME + ", 1) AS taken", Sql.Effect.LEAVES_STATE, position);
    if (!"1".equals(sql.query(Databases.PRIMARY, take).get(0).get("taken"))) {
      return false;
    }
    try {
      work.run();
      return true;
    } finally {
      sql.update(Databases.PRIMARY, Sql.of("DO RELEASE_LOCK(" + NAME + ")", position));
    }
  }

  private void take(Statement statement) throws SQLException {
    boolean taken = tryTake(statement);
    if (!taken) {
      configuration.log().write("Waiting for another node to finish its migrations and imports.");
    }
    while (!taken) {
      taken = tryTake(statement);
    }
  }

  private static boolean tryTake(Statement statement) throws SQLException {
    // A pooled connection keeps the time limit that its last request gave it.
    try (ResultSet answer =
        statement.executeQuery(
            "SET STATEMENT max_statement_time = 0 FOR SELECT GET_LOCK(%s, %d)"
                .formatted(NAME, SECONDS_BEFORE_NOTICE))) {
      return answer.next() && answer.getBoolean(1);
    }
  }
}
