package qfq.mariadb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedMariaDbTest {
  private static Path folder;
  private static EmbeddedMariaDb server;

  @BeforeAll
  static void startInALongPathWithSpaces(@TempDir Path scratch) throws IOException {
    folder = scratch.resolve("a long name ".repeat(12) + "with spaces");
    server = EmbeddedMariaDb.start(folder);
    server.createDatabase("shop");
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void rowsSurviveARestart() throws Exception {
    query("CREATE TABLE Note (text VARCHAR(20))");
    query("INSERT INTO Note VALUES ('Zürich 🎉')");

    server.close();
    assertThat(server.isAlive()).isFalse();
    server = EmbeddedMariaDb.start(folder);

    assertThat(query("SELECT text FROM Note")).isEqualTo("Zürich 🎉");
  }

  @Test
  void nobodyGetsInWithoutThePassword() throws SQLException {
    String open =
        "SELECT COUNT(*) FROM mysql.global_priv"
            + " WHERE IFNULL(JSON_VALUE(Priv, '$.authentication_string'), '') = ''"
            + " AND JSON_VALUE(Priv, '$.account_locked') IS NULL";
    assertThat(query(open)).isEqualTo("0");
    assertThatThrownBy(
            () ->
                DriverManager.getConnection(
                    "jdbc:mariadb://127.0.0.1:" + server.port() + "/?user=root"))
        .hasMessageContaining("Access denied");
  }

  @Test
  void listensOnLoopbackAndCommitsDurably() throws SQLException {
    assertThat(query("SELECT CONCAT_WS(' ', @@bind_address, @@innodb_flush_log_at_trx_commit)"))
        .isEqualTo("127.0.0.1 1");
  }

  @Test
  void storedFunctionsCanBeCreated() throws SQLException {
    query("CREATE FUNCTION twice(n INT) RETURNS INT RETURN 2 * n");
    assertThat(query("SELECT twice(21)")).isEqualTo("42");
  }

  @Test
  void folderInUseIsRefused() {
    assertThatThrownBy(() -> EmbeddedMariaDb.start(folder))
        .hasMessageStartingWith("Another MariaDB is using");
  }

  private static String query(String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection(server.jdbcUrl("shop"));
        Statement statement = connection.createStatement()) {
      if (!statement.execute(sql)) {
        return "";
      }
      ResultSet rows = statement.getResultSet();
      return rows.next() ? rows.getString(1) : "";
    }
  }
}
