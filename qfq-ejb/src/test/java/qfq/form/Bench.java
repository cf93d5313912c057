package qfq.form;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import javax.sql.DataSource;
import qfq.TestEngine;
import qfq.app.Migrations;
import qfq.config.Settings;
import qfq.form.definition.Form;
import qfq.form.definition.FormCompiler;
import qfq.form.definition.FormFile;
import qfq.form.definition.FormRows;
import qfq.form.load.FormLoader;
import qfq.form.load.LoadedForm;
import qfq.form.record.FormCall;
import qfq.form.save.FormSaver;
import qfq.form.save.InvalidSubmission;
import qfq.form.save.Submission;
import qfq.form.save.Transactions;
import qfq.report.column.SpecialColumns;
import qfq.sql.Databases;
import qfq.sql.SqlSession;
import qfq.sql.Tables;
import qfq.store.BrowserSession;
import qfq.store.Location;
import qfq.store.SipBudget;
import qfq.store.Visit;
import qfq.template.Scope;
import qfq.text.Urls;

/**
 * Forms without a server, on a schema of their own. It plays the container's part in transactions.
 */
public final class Bench {
  private final TestEngine engine = new TestEngine(8);
  private final ThreadLocal<Connection> enlisted = new ThreadLocal<>();
  private final Map<String, FormRows> known = new HashMap<>();
  private final Databases databases =
      new Databases(proxy(DataSource.class, (self, method, arguments) -> connection()));
  private final FormSaver saver = new FormSaver();

  /** A schema with QFQ's tables and the given ones. */
  public Bench(String... statements) {
    Migrations.migrateEngine(engine.dataSource());
    engine.execute(statements);
    saver.use(
        new Transactions() {
          @Override
          public <T> T run(SqlSession sql, Supplier<T> work) {
            return inTransaction(() -> super.run(sql, work));
          }
        });
  }

  public FormSaver saver() {
    return saver;
  }

  public Visit visit(String properties, BrowserSession session) {
    Settings settings = Settings.of(properties);
    return new Visit(
        settings,
        new SqlSession(databases, settings),
        session,
        new SipBudget(),
        new Location("/qfq", "test", TestEngine.NONCE));
  }

  public Visit visit() {
    return visit("", new BrowserSession());
  }

  /** Compiles the text of a form's file, under the name of its table. */
  public Form form(String json, Visit visit) {
    FormFile file =
        FormFile.read(json.replaceFirst("(?s).*?\"tableName\": \"(\\w+).*", "$1"), json);
    known.put(file.rows().name(), file.rows());
    return new FormCompiler(
            new Tables(),
            Scope.of(visit, SpecialColumns.ALL),
            name -> Optional.ofNullable(known.get(name)))
        .compile(file.rows(), file.lines());
  }

  public Form form(String json) {
    try (Visit visit = visit()) {
      return form(json, visit);
    }
  }

  /** A form on the table with these elements, which are JSON objects with commas between them. */
  public Form form(String table, String elements) {
    return form("{\"tableName\": \"" + table + "\", \"FormElement_ff\": [" + elements + "]}");
  }

  /** Reads {@code a=1&b=2&b=3}. */
  public static Map<String, List<String>> values(String query) {
    Map<String, List<String>> values = new HashMap<>();
    for (String pair : query.split("&", -1)) {
      Urls.parameters(pair)
          .forEach(
              (name, value) ->
                  values.computeIfAbsent(name, unused -> new ArrayList<>()).add(value));
    }
    return values;
  }

  public String save(Form form, String key, String query) {
    return save(
        new Submission(new FormCall(form, key, true), values(query), ""), new BrowserSession());
  }

  public String save(Submission submission, BrowserSession session) {
    try (Visit visit = visit("", session)) {
      return saver.save(submission, visit);
    }
  }

  /** The messages of a save that must fail, by input. */
  public Map<String, String> errors(Form form, String key, String query) {
    try {
      save(form, key, query);
    } catch (InvalidSubmission invalid) {
      return invalid.errors();
    }
    throw new AssertionError("Saved: " + query);
  }

  public LoadedForm load(Form form, String key) {
    try (Visit visit = visit()) {
      return new FormLoader().load(new FormCall(form, key, true), visit);
    }
  }

  public void execute(String... statements) {
    engine.execute(statements);
  }

  /** Each row as its values with a bar between them. */
  public List<String> rows(String query) {
    return engine.query(query).stream().map(row -> String.join("|", row.values())).toList();
  }

  private Connection connection() throws SQLException {
    Connection shared = enlisted.get();
    if (shared == null) {
      return engine.dataSource().getConnection();
    }
    return proxy(
        Connection.class,
        (self, method, arguments) -> {
          try {
            return method.getName().equals("close") ? null : method.invoke(shared, arguments);
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        });
  }

  private <T> T inTransaction(Supplier<T> work) {
    // The pool rolls back what was not committed.
    try (Connection connection = engine.dataSource().getConnection()) {
      connection.setAutoCommit(false);
      enlisted.set(connection);
      T result = work.get();
      connection.commit();
      return result;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    } finally {
      enlisted.remove();
    }
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(Bench.class.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
