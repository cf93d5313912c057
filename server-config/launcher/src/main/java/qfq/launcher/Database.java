package qfq.launcher;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A JDBC URL taken apart, so that its credentials can be kept out of logs and command lines. */
public record Database(String location, String options, String user, String password) {
  private static final Pattern URL =
      Pattern.compile("jdbc:(?:mariadb|mysql):((?:[\\w-]+:)?//[^/?@]+/[^/?]+)(?:\\?(.*))?");

  public static Database parse(String jdbcUrl) throws IOException {
    return parse(jdbcUrl, "--db");
  }

  static Database parse(String jdbcUrl, String optionName) throws IOException {
    Matcher url = URL.matcher(jdbcUrl);
    if (!url.matches()) {
      throw new IOException(
          optionName
              + " takes a URL like 'jdbc:mariadb://HOST:3306/DATABASE?user=NAME&password=SECRET'.");
    }
    String user = System.getProperty("user.name");
    String password = "";
    List<String> options = new ArrayList<>();
    String query = url.group(2);
    for (String option : query == null ? new String[0] : query.split("&", -1)) {
      if (option.startsWith("user=")) {
        user = option.substring("user=".length());
      } else if (option.startsWith("password=")) {
        password = option.substring("password=".length());
      } else if (!option.isEmpty()) {
        options.add(option);
      }
    }
    return new Database("jdbc:mariadb:" + url.group(1), String.join("&", options), user, password);
  }

  public Connection connect() throws SQLException {
    Properties properties = new Properties();
    properties.setProperty("user", user);
    properties.setProperty("password", password);
    properties.setProperty("connectTimeout", "5000");
    return DriverManager.getConnection(location + "?" + options, properties);
  }

  /** The whole URL, credentials included. */
  public String jdbcUrl() {
    return "%s?%s&user=%s&password=%s".formatted(location, options, user, password);
  }

  void requireReachable() throws IOException {
    try (Connection connection = connect()) {
      DatabaseMetaData server = connection.getMetaData();
      if (!server.getDatabaseProductVersion().contains("MariaDB")) {
        throw new IOException(
            "The database %s is on %s %s, but QFQ needs MariaDB."
                .formatted(
                    location, server.getDatabaseProductName(), server.getDatabaseProductVersion()));
      }
    } catch (SQLException e) {
      String reason = String.valueOf(e.getMessage()).replaceAll("\\s+", " ");
      throw new IOException("The database " + location + " cannot be reached: " + reason, e);
    }
  }

  /** The variables that the data source in {@code server-config} reads. */
  Map<String, String> environment() {
    return Map.of(
        "DATASOURCE_URL", location,
        "DATASOURCE_OPTIONS", options,
        "DATASOURCE_USER", user,
        "DATASOURCE_PASSWORD", password);
  }

  @Override
  public String toString() {
    return location;
  }
}
