package qfq.app;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import qfq.sql.ServerVersion;
import qfq.sql.Sql;
import qfq.sql.UnfitDatabase;
import qfq.text.Tokens;

/**
 * QFQ's own tables and functions. Whatever stands in their way is found before the first change.
 */
final class EngineMigrations {
  private static final String HISTORY = "QfqMigration";
  private static final String FUNCTIONS = "R__functions.sql";
  private static final int NEEDS_SUPER = 1419;

  private final Statement statement;
  private final DataSource database;

  private EngineMigrations(Statement statement, DataSource database) {
    this.statement = statement;
    this.database = database;
  }

  /** Without {@code migrate} it only checks. Returns a warning about the server's version. */
  static Optional<String> run(DataSource database, boolean migrate) {
    try (Connection connection = database.getConnection();
        Statement statement = connection.createStatement()) {
      ServerVersion version = ServerVersion.of(connection.getMetaData());
      version.requireUsable();
      new EngineMigrations(statement, database).run(migrate);
      return version.warning();
    } catch (SQLException e) {
      throw new IllegalStateException("The database cannot be prepared: " + e.getMessage(), e);
    }
  }

  private void run(boolean migrate) throws SQLException {
    NameClashes clashes = new NameClashes(statement);
    boolean usable = clashes.admitsHistory(HISTORY);
    clashes.admitsHistory(Migrations.APP_HISTORY);
    // Under a free name Flyway finds no history, so that the message can list every clash.
    Flyway flyway = flyway(usable ? HISTORY : HISTORY + Tokens.lowerCase(12)).load();
    boolean hasHistory = usable && clashes.exists(HISTORY);
    boolean failed = hasHistory && functionsHaveRun(false);
    List<EngineScript> pending =
        Stream.concat(
                Arrays.stream(flyway.info().pending()).map(MigrationInfo::getScript),
                failed ? Stream.of(FUNCTIONS) : Stream.empty())
            .distinct()
            .map(EngineScript::named)
            .toList();
    clashes.inspect(pending, failed || (hasHistory && functionsHaveRun(true)), migrate);
    clashes.requireNone();
    if (!migrate) {
      return;
    }
    if (pending.stream().anyMatch(script -> !script.functions().isEmpty())) {
      requireRightToCreateFunctions();
    }
    if (failed) {
      // The script only replaces functions, so it can always run again.
      statement.execute("DELETE FROM " + HISTORY + " WHERE success = 0 AND version IS NULL");
    }
    for (EngineScript script : pending) {
      new Adoption(statement).prepareFor(script.text());
    }
    flyway.migrate();
  }

  private FluentConfiguration flyway(String history) throws SQLException {
    return Migrations.flyway(database, history)
        .locations("classpath:qfq/migration")
        .failOnMissingLocations(true)
        .outOfOrder(true)
        .placeholderReplacement(true)
        .placeholders(Map.of("unicode", "CHARSET utf8mb4 COLLATE " + value(Sql.UNICODE_COLLATION)));
  }

  /** A refused {@code CREATE OR REPLACE} would already have dropped the old function. */
  private void requireRightToCreateFunctions() throws SQLException {
    if (!value("SELECT @@log_bin AND NOT @@log_bin_trust_function_creators").equals("1")) {
      return;
    }
    String probe = "QfqProbe" + Tokens.lowerCase(12);
    try {
      statement.execute("CREATE FUNCTION " + probe + "() RETURNS INT DETERMINISTIC RETURN 1");
      statement.execute("DROP FUNCTION " + probe);
    } catch (SQLException e) {
      if (e.getErrorCode() != NEEDS_SUPER) {
        throw e;
      }
      throw new UnfitDatabase(
          "The database server writes a binary log, and so lets only its administrators create functions (error 1419). Nothing was changed."
              + " Have one of them run SET GLOBAL log_bin_trust_function_creators = 1, which is needed until QFQ has started."
              + " Or name this database with --data-db in place of --db, so that QFQ installs nothing in it.");
    }
  }

  private boolean functionsHaveRun(boolean success) throws SQLException {
    String query = "SELECT COUNT(*) FROM %s WHERE script = '%s' AND success = %s";
    return !value(query.formatted(HISTORY, FUNCTIONS, success)).equals("0");
  }

  private String value(String query) throws SQLException {
    try (ResultSet row = statement.executeQuery(query)) {
      row.next();
      return row.getString(1);
    }
  }
}
