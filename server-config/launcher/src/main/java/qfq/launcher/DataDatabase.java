package qfq.launcher;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The database of {@code --data-db}, which holds the app's tables and none of QFQ's. */
public record DataDatabase(Database database) {
  public static final String VARIABLE = "QFQ_DATA_DB";

  private static final String STARTER_TABLE = "schema/V1__task.sql";

  /** {@code own} is the database of {@code --db}, if there is one. */
  public static Optional<DataDatabase> of(@Nullable String jdbcUrl, Optional<Database> own)
      throws IOException {
    if (jdbcUrl == null) {
      return Optional.empty();
    }
    Database database = Database.parse(jdbcUrl, "--data-db");
    if (own.filter(other -> other.location().equals(database.location())).isPresent()) {
      throw new IOException(
          "--db and --data-db name the same database, which would get QFQ's tables. Leave one out; --db also comes from QFQ_DB.");
    }
    return Optional.of(new DataDatabase(database));
  }

  /** The variables that make it the app's database, under a number that has no other use. */
  public Map<String, String> settingsFor(Path app, Map<String, String> environment)
      throws IOException {
    Properties settings = settingsOf(app);
    String chosen =
        environment.getOrDefault("QFQ_INDEX_DATA", settings.getProperty("indexData", "")).strip();
    int index = 2;
    if (chosen.matches("[2-9]|[1-9][0-9]{1,3}")) {
      index = Integer.parseInt(chosen);
    } else {
      while (isTaken(index, settings, environment)) {
        index++;
      }
    }
    String prefix = "QFQ_DB_" + index + "_";
    String options = database.options().isEmpty() ? "" : "?" + database.options();
    return Map.of(
        "QFQ_INDEX_DATA",
        String.valueOf(index),
        prefix + "URL",
        database.location() + options,
        prefix + "USER",
        database.user(),
        prefix + "PASSWORD",
        database.password());
  }

  public void requireReachable() throws IOException {
    database.requireReachable();
  }

  /** The files in {@code schema/} run in this database, and nobody means the starter's to. */
  public void refuseStarterTable(Path app, Path starter) throws IOException {
    Path script = app.resolve(STARTER_TABLE);
    if (Files.exists(script)
        && Files.mismatch(script, starter.resolve(STARTER_TABLE)) < 0
        && !hasRunScripts()) {
      throw new IOException(
          "%s would add the starter's table Task to %s. Begin with 'qfq new --empty', or remove that file with the starter's form and page."
              .formatted(script, database));
    }
  }

  private boolean hasRunScripts() throws IOException {
    try (Connection connection = database.connect();
        Statement statement = connection.createStatement();
        ResultSet history = statement.executeQuery("SHOW TABLES LIKE 'QfqAppMigration'")) {
      return history.next();
    } catch (SQLException e) {
      throw new IOException("The database " + database + " cannot be read: " + e.getMessage(), e);
    }
  }

  private static boolean isTaken(int index, Properties settings, Map<String, String> environment) {
    return Stream.of("NAME", "URL")
        .map(part -> "DB_" + index + "_" + part)
        .anyMatch(key -> settings.containsKey(key) || environment.containsKey("QFQ_" + key));
  }

  private static Properties settingsOf(Path app) throws IOException {
    Properties settings = new Properties();
    Path file = app.resolve("qfq.properties");
    if (Files.exists(file)) {
      // Only keys and numbers matter here, and any bytes can be read in this encoding.
      try (Reader text = Files.newBufferedReader(file, ISO_8859_1)) {
        settings.load(text);
      } catch (IllegalArgumentException e) {
        throw new IOException(file + ": write a backslash as two backslashes.", e);
      }
    }
    return settings;
  }
}
