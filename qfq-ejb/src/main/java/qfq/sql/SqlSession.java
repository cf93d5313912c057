package qfq.sql;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import qfq.config.Folders;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.QfqException;

/** The connections of one request: one for each database, taken when first needed. */
public final class SqlSession implements AutoCloseable {
  private static final int ROWS_AT_ONCE = 1000;
  private static final Position ENGINE = Position.of("QFQ");

  private final Databases databases;
  private final Settings settings;
  private final Map<Integer, Connection> connections = new HashMap<>(2);
  private final Map<Integer, Connection> unwrapped = new HashMap<>(2);
  private final SqlSecrets secrets = new SqlSecrets();
  private final SqlLog log;
  private @Nullable Trace trace;
  private @Nullable Settlement settlement;
  private int openResults;
  private boolean leftState;
  private boolean inTransaction;

  /** A session that writes no SQL log. */
  public SqlSession(Databases databases, Settings settings) {
    this(databases, settings, Optional.empty());
  }

  public SqlSession(Databases databases, Settings settings, Optional<Folders> logged) {
    this.databases = databases;
    this.settings = settings;
    this.log = new SqlLog(settings, logged);
  }

  public SqlLog log() {
    return log;
  }

  public Trace beginTrace() {
    trace = new Trace();
    return trace;
  }

  /** Null unless an admin is tracing this request. */
  public @Nullable Trace trace() {
    return trace;
  }

  /** Sends one statement. The caller closes the result. */
  public Rows execute(int database, Sql sql) {
    if (inTransaction && sql.effect() == Sql.Effect.ENDS_TRANSACTION) {
      throw new DefinitionException(
          sql.position(), "this statement would commit half of a save, so it cannot run in one.");
    }
    Connection connection = connection(database, sql.position());
    Statement statement = null;
    Rows rows = null;
    long start = System.nanoTime();
    try {
      if (sql.effect() != Sql.Effect.NONE) {
        leftState = true;
        databases.pooledState().markUsed(connection);
      }
      // The pool's wrapper takes a lock and looks up the transaction at each call, even for a cell.
      Connection own = unwrapped.getOrDefault(database, connection);
      boolean onlyReads = sql.text().startsWith("SELECT ") && own.getAutoCommit();
      statement = (onlyReads ? own : connection).createStatement();

      statement.setEscapeProcessing(false);
      statement.setFetchSize(ROWS_AT_ONCE);
      boolean hasRows = statement.execute(sql.text(), Statement.RETURN_GENERATED_KEYS);
      rows = new Rows(statement, hasRows, cause -> failure(sql, cause), () -> openResults--);
      openResults++;
      log.succeeded(sql, rows, secrets);
      return rows;
    } catch (SQLException e) {
      closeAfter(e, statement);
      throw failure(sql, e);
    } finally {
      if (trace != null) {
        trace.statement(sql, System.nanoTime() - start, rows);
      }
    }
  }

  /** Notes a password of this request. No statement that holds it may reach a message or a log. */
  public void conceal(String secret) {
    secrets.add(secret);
  }

  public boolean holdsSecret(Sql sql) {
    return secrets.areIn(sql.text());
  }

  /** A statement as a message may show it. */
  public String shown(String statement) {
    return secrets.mask(statement);
  }

  /** All rows of a small query, by column label. */
  public List<Map<String, @Nullable String>> query(int database, Sql sql) {
    try (Rows rows = execute(database, sql)) {
      List<Map<String, @Nullable String>> result = new ArrayList<>();
      for (@Nullable String[] row = rows.next(); row != null; row = rows.next()) {
        Map<String, @Nullable String> named = new LinkedHashMap<>();
        for (int i = 0; i < row.length; i++) {
          named.put(rows.labels().get(i), row[i]);
        }
        result.add(named);
      }
      return result;
    }
  }

  /** Runs a writing statement and returns the number of rows that it met. */
  public long update(int database, Sql sql) {
    try (Rows rows = execute(database, sql)) {
      return rows.total();
    }
  }

  /** Has the database check a statement without running it, and returns its result's columns. */
  public List<ColumnShape> describe(int database, Sql sql) {
    try (PreparedStatement prepared =
        connection(database, sql.position()).prepareStatement(sql.text())) {
      return ColumnShape.of(prepared.getMetaData());
    } catch (SQLException e) {
      throw StatementException.of(sql, e);
    }
  }

  /** The name of the schema that the database's connections use. */
  public String schemaName(int database) {
    try {
      return connection(database, ENGINE).getCatalog();
    } catch (SQLException e) {
      throw StatementException.unavailable(e);
    }
  }

  /**
   * Runs work inside the container's transaction, which must have just begun. Further databases are
   * not the container's: they commit when the work has succeeded, and roll back otherwise.
   */
  public <T> T inTransaction(Supplier<T> work) {
    close();
    inTransaction = true;
    long changesBefore = log.changes();
    try {
      connection(Databases.PRIMARY, ENGINE);
      T result = work.get();
      for (Map.Entry<Integer, Connection> open : connections.entrySet()) {
        if (open.getKey() != Databases.PRIMARY) {
          open.getValue().commit();
        }
      }
      return result;
    } catch (SQLException e) {
      log.rolledBack(changesBefore);
      throw StatementException.unavailable(e);
    } catch (RuntimeException e) {
      log.rolledBack(changesBefore);
      throw e;
    } finally {
      // The pool of a further database rolls back what was not committed.
      close();
      inTransaction = false;
    }
  }

  public boolean isInTransaction() {
    return inTransaction;
  }

  /** The one settlement of the current work, which the next close outside a transaction runs. */
  public <T extends Settlement> T settlement(Class<T> type, Supplier<T> fresh) {
    if (settlement == null) {
      settlement = fresh.get();
    }
    return type.cast(settlement);
  }

  /** Returns the connections to their pools, unless the request has left state in them. */
  public void releaseIfIdle() {
    if (!leftState && !inTransaction && openResults == 0) {
      close();
    }
  }

  /** Returns the connections to their pools. A later statement takes new ones. */
  @Override
  public void close() {
    if (settlement != null && !inTransaction) {
      settle(settlement);
    }
    for (Connection connection : connections.values()) {
      try (connection) {
        // After a transaction, whoever takes the connection next resets it.
        if (leftState && !inTransaction) {
          databases.pooledState().prepare(connection, setUp());
        }
      } catch (SQLException broken) {
        Logger.getLogger("qfq").fine(() -> "Left a broken connection to its pool: " + broken);
      }
    }
    connections.clear();
    unwrapped.clear();
    leftState = false;
  }

  /** The outcome stands by now, so a failure must not hide it. */
  private void settle(Settlement due) {
    settlement = null;
    try {
      due.settle();
    } catch (RuntimeException failure) {
      Logger.getLogger("qfq").log(Level.WARNING, "Work after a transaction failed.", failure);
    }
  }

  private QfqException failure(Sql sql, SQLException cause) {
    log.failed(sql, cause, secrets);
    connections.values().forEach(connection -> showToPool(connection, cause));
    return holdsSecret(sql)
        ? StatementException.withheld(sql, cause, secrets)
        : StatementException.of(sql, cause);
  }

  private Connection connection(int database, Position position) {
    Connection connection = connections.get(database);
    if (connection != null) {
      return connection;
    }
    try {
      connection = databases.source(database, settings, position).getConnection();
      unwrapped.put(database, databases.pooledState().prepare(connection, setUp()));
      if (inTransaction && database != Databases.PRIMARY) {
        connection.setAutoCommit(false);
      }
    } catch (SQLException e) {
      closeAfter(e, connection);
      throw StatementException.unavailable(e);
    } catch (RuntimeException e) {
      closeAfter(e, connection);
      throw e;
    }
    connections.put(database, connection);
    return connection;
  }

  /** The pool drops a broken connection only if a call through its wrapper fails. */
  private static void showToPool(Connection connection, SQLException cause) {
    try {
      if (Outage.isShownBy(cause)) {
        connection.getWarnings();
      }
    } catch (SQLException broken) {
      cause.addSuppressed(broken);
    }
  }

  private String setUp() {
    return "SET NAMES utf8mb4, sql_mode = '"
        + settings.text(Setting.SQL_MODE)
        + "', max_statement_time = "
        + settings.text(Setting.MAX_STATEMENT_SECONDS);
  }

  private static void closeAfter(Exception failure, @Nullable AutoCloseable resource) {
    try {
      if (resource != null) {
        resource.close();
      }
    } catch (Exception e) {
      failure.addSuppressed(e);
    }
  }
}
