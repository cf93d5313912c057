package qfq.sql;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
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
import qfq.error.Position;
import qfq.error.QfqException;

/** The connections of one request: one for each database, taken when first needed. */
public final class SqlSession implements AutoCloseable {
  private static final int ROWS_AT_ONCE = 1000;
  private static final Position ENGINE = Position.of("QFQ");

  private final Databases databases;
  private final Settings settings;
  private final Map<Integer, OpenConnection> connections = new HashMap<>(2);
  private final SqlSecrets secrets = new SqlSecrets();
  private final SqlLog log;
  private final boolean isMeasured;
  private @Nullable Trace trace;
  private @Nullable Settlement settlement;
  private Repetition repetition = new Repetition();
  private int openResults;
  private boolean leftState;
  private boolean inTransaction;
  private boolean readOnly;

  /** A session that writes no SQL log, and whose statements are not timed. */
  public SqlSession(Databases databases, Settings settings) {
    this(databases, settings, Optional.empty());
  }

  public SqlSession(Databases databases, Settings settings, Optional<Folders> logged) {
    this.databases = databases;
    this.settings = settings;
    this.log = new SqlLog(settings, logged);
    this.isMeasured = logged.isPresent();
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
    if (inTransaction) {
      repetition.requireNotLost();
    }
    OpenConnection connection = connection(database, sql.position());
    connection.finishStreaming();
    Statement statement = null;
    Rows rows = null;
    long start = System.nanoTime();
    try {
      String text = connection.textOf(sql);
      boolean leavesState = sql.effect() != Sql.Effect.NONE;
      boolean mayCommitUnseen = inTransaction && leavesState && connection.admitToTransaction(sql);
      leftState |= leavesState;
      statement = connection.statementFor(sql);
      statement.setEscapeProcessing(false);
      // The check that follows needs the connection, so it takes all results at once.
      statement.setFetchSize(mayCommitUnseen ? 0 : ROWS_AT_ONCE);
      boolean hasRows = statement.execute(text, Statement.RETURN_GENERATED_KEYS);
      if (mayCommitUnseen) {
        connection.requireUnbroken(sql);
      }
      rows =
          new Rows(
              statement,
              hasRows,
              cause -> failure(sql, cause),
              () -> openResults--,
              connection::abandon);
      openResults++;
      connection.streams(rows);
      log.succeeded(sql, rows, secrets);
      return rows;
    } catch (SQLException e) {
      closeAfter(e, statement);
      throw failure(sql, e);
    } catch (Error e) {
      connection.abandon();
      throw e;
    } finally {
      long nanos = System.nanoTime() - start;
      if (isMeasured) {
        databases.metrics().statements().add(sql.position(), sql.text(), nanos, rows == null);
      }
      if (trace != null) {
        trace.statement(sql, nanos, rows);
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
      return rows.byLabel(rows::next);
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
    OpenConnection connection = connection(database, sql.position());
    try (PreparedStatement prepared =
        connection.handle().prepareStatement(connection.textOf(sql))) {
      return ColumnShape.of(prepared.getMetaData());
    } catch (SQLException e) {
      throw StatementException.of(sql, e);
    }
  }

  /** The name of the schema that the database's connections use. */
  public String schemaName(int database) {
    try {
      return connection(database, ENGINE).handle().getCatalog();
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
    repetition = new Repetition();
    long changesBefore = log.changes();
    try {
      connection(Databases.PRIMARY, ENGINE);
      T result = work.get();
      repetition.requireNotLost();
      for (Map.Entry<Integer, OpenConnection> open : connections.entrySet()) {
        if (open.getKey() != Databases.PRIMARY) {
          open.getValue().handle().commit();
          repetition.furtherDatabaseCommitted();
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

  /** Makes the running transaction an attempt of work that may be repeated. */
  public void follow(Repetition ofWork) {
    repetition = ofWork;
  }

  /** Notes how to take back a change in memory, should the running transaction be repeated. */
  public void beforeRepeat(Runnable undo) {
    if (inTransaction) {
      repetition.beforeRepeat(undo);
    }
  }

  /**
   * Does what no rollback takes back. A repeat of the running transaction gets the first outcome.
   *
   * @param key all that the call depends on
   */
  public <T> T once(String key, Repetition.Call<T> call) throws IOException {
    requireChangesAllowed();
    return inTransaction ? repetition.once(key, call) : call.run();
  }

  /** From now on, a write or a call to the outside fails with {@link ChangeForbidden}. */
  public void forbidChanges() {
    readOnly = true;
    connections.keySet().forEach(this::makeReadOnly);
  }

  public void requireChangesAllowed() {
    if (readOnly) {
      throw new ChangeForbidden(null);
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
    for (OpenConnection connection : connections.values()) {
      Connection handle = connection.handle();
      try (handle) {
        if (connection.isAbandoned()) {
          // The heap may have been too full for it the first time.
          connection.abandon();
        } else if (leftState && !inTransaction) {
          // After a transaction, whoever takes the connection next resets it.
          connection.reset();
        }
      } catch (SQLException broken) {
        Logger.getLogger("qfq").fine(() -> "Left a broken connection to its pool: " + broken);
      }
    }
    connections.keySet().forEach(databases::returned);
    connections.clear();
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

  private void makeReadOnly(int database) {
    update(database, new Sql("SET SESSION TRANSACTION READ ONLY", Sql.Effect.LEAVES_STATE, ENGINE));
  }

  private QfqException failure(Sql sql, SQLException cause) {
    if (readOnly && cause.getErrorCode() == ChangeForbidden.READ_ONLY) {
      return new ChangeForbidden(cause);
    }
    log.failed(sql, cause, secrets);
    connections.values().forEach(connection -> connection.showToPool(cause));
    QfqException failure =
        holdsSecret(sql)
            ? StatementException.withheld(sql, cause, secrets)
            : StatementException.of(sql, cause);
    if (inTransaction) {
      repetition.note(cause, failure);
    }
    return failure;
  }

  private OpenConnection connection(int database, Position position) {
    OpenConnection known = connections.get(database);
    if (known != null) {
      return known;
    }
    boolean primary = database == Databases.PRIMARY;
    Connection handle = null;
    try {
      handle = databases.take(database, settings, position);
      OpenConnection opened = new OpenConnection(handle, databases.pooledState(), setUp(), primary);
      if (inTransaction && !primary) {
        handle.setAutoCommit(false);
      }
      connections.put(database, opened);
      if (readOnly) {
        makeReadOnly(database);
      }
      return opened;
    } catch (SQLException e) {
      closeAfter(e, handle);
      throw StatementException.unavailable(e);
    } catch (RuntimeException e) {
      closeAfter(e, handle);
      throw e;
    } finally {
      if (handle != null && !connections.containsKey(database)) {
        databases.returned(database);
      }
    }
  }

  private String setUp() {
    return "NAMES utf8mb4, sql_mode = '"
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
