package qfq.launcher.backup;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import qfq.launcher.Database;

/** A connection on which values read and write the same, whatever the server's defaults are. */
record SqlConnection(Connection jdbc) implements AutoCloseable {
  static final String SET_UP =
      "SET NAMES utf8mb4, time_zone = '+00:00', sql_mode = 'NO_AUTO_VALUE_ON_ZERO,ALLOW_INVALID_DATES,NO_ENGINE_SUBSTITUTION'";

  static SqlConnection open(Database database) throws SQLException {
    SqlConnection connection = new SqlConnection(database.connect());
    connection.execute(SET_UP);
    connection.execute(
        "SET max_statement_time = 0, net_write_timeout = 3600, sql_quote_show_create = 1,"
            + " sql_select_limit = DEFAULT, autocommit = 1");
    connection.execute("SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ");
    return connection;
  }

  static String name(String identifier) {
    return "`" + identifier.replace("`", "``") + "`";
  }

  static String literal(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "''") + "'";
  }

  void execute(String sql) throws SQLException {
    try (Statement statement = jdbc.createStatement()) {
      statement.setEscapeProcessing(false);
      statement.execute(sql);
    }
  }

  /** All rows of a small result, with NULL as the empty string. */
  List<List<String>> rows(String sql) throws SQLException {
    try (Statement statement = jdbc.createStatement()) {
      statement.setEscapeProcessing(false);
      try (ResultSet result = statement.executeQuery(sql)) {
        List<List<String>> rows = new ArrayList<>();
        while (result.next()) {
          List<String> row = new ArrayList<>();
          for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
            row.add(Objects.requireNonNullElse(result.getString(i), ""));
          }
          rows.add(row);
        }
        return rows;
      }
    }
  }

  String single(String sql) throws SQLException {
    return rows(sql).get(0).get(0);
  }

  @Override
  public void close() throws SQLException {
    jdbc.close();
  }
}
