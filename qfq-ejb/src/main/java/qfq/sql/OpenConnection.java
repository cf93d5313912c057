package qfq.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.mariadb.jdbc.client.Context;
import qfq.error.DefinitionException;

/** A connection that one request has taken from a pool. */
final class OpenConnection {
  private static final int NO_SUCH_SAVEPOINT = 1305;

  private final Connection handle;
  private final org.mariadb.jdbc.Connection physical;
  private final PooledState pool;
  private final String setUp;
  private final boolean hasFunctions;
  private ConnectionState state;
  private Context context;
  private boolean abandoned;
  private @Nullable Rows latest;

  /**
   * Sets the connection up.
   *
   * @param setUp the assignments of a {@code SET}
   * @param hasFunctions whether QFQ's SQL functions are installed in this database
   */
  OpenConnection(Connection handle, PooledState pool, String setUp, boolean hasFunctions)
      throws SQLException {
    this.handle = handle;
    this.pool = pool;
    this.setUp = setUp;
    this.hasFunctions = hasFunctions;
    physical = PooledState.physical(handle);
    context = physical.getContext();
    state = pool.of(physical);
    state.apply(physical, setUp, physical.getAutoCommit());
  }

  Connection handle() {
    return handle;
  }

  /** An empty statement for the given one. */
  Statement statementFor(Sql sql) throws SQLException {
    followReconnection();
    if (sql.effect() != Sql.Effect.NONE) {
      state.markUsed();
    }
    // The pool's wrapper takes a lock and looks up the transaction at each call, even for a cell.
    boolean onlyReads = sql.text().startsWith("SELECT ") && physical.getAutoCommit();
    return onlyReads ? physical.createStatement() : handle.createStatement();
  }

  /** The statement as this database takes it. */
  String textOf(Sql sql) throws SQLException {
    String text =
        hasFunctions
            ? state.functions().withCollation(sql.text(), this)
            : state.functions().in(sql.text(), this);
    // The server would drop the connection, which looks like an outage. One byte is the command.
    if (3L * text.length() + 1 >= state.maxPacket()
        && text.getBytes(UTF_8).length + 1 >= state.maxPacket()) {
      throw StatementException.tooLarge(sql, state.maxPacket());
    }
    return text;
  }

  /**
   * Refuses what would end the transaction, and tells whether to {@link #requireUnbroken} after.
   */
  boolean admitToTransaction(Sql sql) throws SQLException {
    CommitCheck check = new CommitCheck(this);
    if (check.commits(sql.text())) {
      throw new DefinitionException(
          sql.position(), "this statement would commit half of a save, so it cannot run in one.");
    }
    if (check.runsOtherCode()) {
      run("SAVEPOINT qfq_unbroken");
    }
    return check.runsOtherCode();
  }

  /** A savepoint ends with its transaction. */
  void requireUnbroken(Sql sql) throws SQLException {
    try {
      run("RELEASE SAVEPOINT qfq_unbroken");
    } catch (SQLException e) {
      if (e.getErrorCode() != NO_SUCH_SAVEPOINT) {
        throw e;
      }
      throw new DefinitionException(
          sql.position(),
          "this statement has ended the transaction of the save, which was stopped there. If it committed, the save's earlier steps are stored.",
          e);
    }
  }

  /** The first column of one of the engine's own queries, without NULLs. */
  List<String> column(String query) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Statement statement = handle.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      while (rows.next()) {
        Optional.ofNullable(rows.getString(1)).ifPresent(values::add);
      }
    }
    return values;
  }

  /** Outside a transaction: takes back all that the request has set, autocommit included. */
  void reset() throws SQLException {
    followReconnection();
    state.apply(physical, setUp, true);
  }

  /** The pool drops a broken connection only if a call through its wrapper fails. */
  void showToPool(SQLException cause) {
    try {
      if (Outage.isShownBy(cause)) {
        handle.getWarnings();
      }
    } catch (SQLException broken) {
      cause.addSuppressed(broken);
    }
  }

  /**
   * Ends the connection after an {@link Error} in the driver, such as a full heap. Half an answer
   * may be unread, which the next request would take for its own, or wait for the rest of.
   */
  void abandon() {
    abandoned = true;
    try {
      physical.abort(Runnable::run);
      handle.getWarnings();
    } catch (SQLException seenByPool) {
      Logger.getLogger("qfq").fine(() -> "Gave a connection up: " + seenByPool);
    }
  }

  /** Notes the one result that may still be arriving. */
  void streams(Rows rows) {
    latest = rows;
  }

  void finishStreaming() {
    if (latest != null) {
      latest.makeWay();
    }
  }

  boolean isAbandoned() {
    return abandoned;
  }

  private void followReconnection() throws SQLException {
    if (!physical.getContext().equals(context)) {
      state = pool.of(physical);
      state.apply(physical, setUp, physical.getAutoCommit());
      context = physical.getContext();
    }
  }

  private void run(String text) throws SQLException {
    try (Statement statement = handle.createStatement()) {
      statement.execute(text);
    }
  }
}
