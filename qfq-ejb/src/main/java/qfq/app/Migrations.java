package qfq.app;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationState;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import qfq.error.DefinitionException;
import qfq.error.Position;

/** Brings a database up to date: QFQ's own tables, and the app's, each with its own history. */
public final class Migrations {
  static final String APP_HISTORY = "QfqAppMigration";
  private static final String RUNS_AGAIN =
      "The file runs again from its start once it has changed; what it has done so far is still there.";
  private static final Pattern NAME = Pattern.compile("(?:V[0-9][0-9._]*?|R)__.+");
  private static final Pattern LINE =
      Pattern.compile("(?m)^Line\\s*: ([0-9]+)|at line ([0-9]+) col");
  private static final Pattern MESSAGE =
      Pattern.compile("(?m)^Message\\s*: (?:\\(conn=[0-9]+\\) )?(.*)");
  private static final Pattern VERSION =
      Pattern.compile("checksum mismatch for migration version ([0-9.]+)");

  private Migrations() {}

  /** Returns a warning if the server's version is older than the supported ones. */
  public static Optional<String> migrateEngine(DataSource database) {
    return EngineMigrations.run(database, true);
  }

  /** Refuses a database on which QFQ could not start, and changes nothing. */
  public static Optional<String> checkEngine(DataSource database) {
    return EngineMigrations.run(database, false);
  }

  /** Applies the scripts that have not run yet. They are given by file name. */
  public static void migrateApp(DataSource database, Map<String, String> scripts) {
    for (String file : scripts.keySet()) {
      if (!NAME.matcher(file).matches()) {
        throw new DefinitionException(
            Position.of("schema/" + file),
            "name a migration like V1__people.sql, with two underscores.");
      }
    }
    if (scripts.values().stream().allMatch(String::isBlank)) {
      // Flyway would create its history in a database that is not QFQ's.
      return;
    }
    try {
      requireOwnHistory(database);
      Flyway flyway =
          flyway(database, APP_HISTORY)
              .resourceProvider(new MigrationScripts(scripts))
              .outOfOrder(true)
              .ignoreMigrationPatterns("*:missing", "*:future")
              .load();
      if (hasFailures(database)) {
        refuseUnchangedFailure(flyway);
        forgetFailures(database);
      }
      flyway.migrate();

    } catch (FlywayException | SQLException e) {
      throw explain(e, scripts.keySet());
    }
  }

  static FluentConfiguration flyway(DataSource database, String historyTable) {
    // The database may have tables already; at baseline 0, V1 still runs on it.
    return Flyway.configure(Migrations.class.getClassLoader())
        .dataSource(database)
        .table(historyTable)
        .baselineOnMigrate(true)
        .baselineVersion("0")
        .callbacks(new NoTimeLimit())
        .placeholderReplacement(false);
  }

  private static void requireOwnHistory(DataSource database) throws SQLException {
    try (Connection connection = database.getConnection();
        Statement statement = connection.createStatement()) {
      if (!new NameClashes(statement).admitsHistory(APP_HISTORY)) {
        throw new DefinitionException(
            Position.of("schema/"),
            "QFQ needs the name "
                + APP_HISTORY
                + " for the history of these files, but the database has something else of that name. Nothing was changed.");
      }
    }
  }

  private static boolean hasFailures(DataSource database) throws SQLException {
    try (Connection connection = database.getConnection();
        Statement statement = connection.createStatement()) {
      return statement.executeQuery("SHOW TABLES LIKE '" + APP_HISTORY + "'").next()
          && statement.executeQuery("SELECT 1 FROM " + APP_HISTORY + " WHERE success = 0").next();
    }
  }

  /** Each further node, and each restart, would repeat the statements before the mistake. */
  private static void refuseUnchangedFailure(Flyway flyway) {
    for (MigrationInfo migration : flyway.info().all()) {
      if (migration.getState() == MigrationState.FAILED && migration.isChecksumMatching()) {
        throw new DefinitionException(
            Position.of("schema/" + migration.getScript()),
            "this migration failed when it last ran, for the reason given in qfq.log. "
                + RUNS_AGAIN);
      }
    }
  }

  /** Lets a mended script run again. Flyway's own repair would also accept edited scripts. */
  private static void forgetFailures(DataSource database) throws SQLException {
    try (Connection connection = database.getConnection();
        Statement statement = connection.createStatement()) {
      statement.executeUpdate("DELETE FROM " + APP_HISTORY + " WHERE success = 0");
    }
  }

  private static DefinitionException explain(Exception failure, Set<String> files) {
    String text = String.valueOf(failure.getMessage());
    Matcher edited = VERSION.matcher(text);
    if (edited.find()) {
      String prefix = "V" + edited.group(1) + "__";
      String file =
          files.stream().filter(name -> name.startsWith(prefix)).findFirst().orElse(prefix);
      return new DefinitionException(
          Position.of("schema/" + file),
          "this migration has changed since it ran. Undo the change, and put it into a new file.",
          failure);
    }
    String file = files.stream().filter(text::contains).findFirst().orElse("");
    Matcher line = LINE.matcher(text);
    Position position =
        Position.of(
            "schema/" + file,
            line.find()
                ? Integer.parseInt(Objects.requireNonNullElse(line.group(1), line.group(2)))
                : 0);
    Matcher message = MESSAGE.matcher(text);
    return new DefinitionException(
        position, message.find() ? message.group(1) + ". " + RUNS_AGAIN : text, failure);
  }
}
