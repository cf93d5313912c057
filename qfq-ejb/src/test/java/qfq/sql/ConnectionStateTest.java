package qfq.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import qfq.TestEngine;
import qfq.config.Settings;
import qfq.error.Refusal;

class ConnectionStateTest {
  private static final Settings SETTINGS = Settings.of("maxStatementSeconds = 7");
  private static final String SET_UP =
      "+09:30 READ-COMMITTED 5000 STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION 7 1 unset";

  private final TestEngine engine = new TestEngine(1);
  private final HikariDataSource pool = new HikariDataSource();
  private final Databases databases = new Databases(pool);

  @BeforeEach
  void connectWithOptions() {
    // With "sequential", the driver reconnects by itself.
    pool.setJdbcUrl(
        ((HikariDataSource) engine.dataSource())
                .getJdbcUrl()
                .replace("mariadb://", "mariadb:sequential://")
            + "&timezone=+09:30&transactionIsolation=READ-COMMITTED&sessionVariables=group_concat_max_len=5000");
    pool.setMaximumPoolSize(1);
  }

  @AfterEach
  void close() {
    pool.close();
    databases.close();
  }

  @Test
  void aResetKeepsWhatTheUrlHasSet() {
    try (SqlSession sql = new SqlSession(databases, SETTINGS)) {
      String changes = "SET @n := 1, time_zone = '-01:00', autocommit = 0";
      sql.update(1, new Sql(changes, Sql.Effect.LEAVES_STATE, TestEngine.HERE));
    }

    assertThat(setUpOfNextRequest()).isEqualTo(SET_UP);
  }

  @Test
  void aMigrationLeavesNothingEvenInAConnectionThatNoRequestHasHad() {
    databases.lend(
        1,
        SETTINGS,
        TestEngine.HERE,
        source -> {
          try (Connection connection = source.getConnection();
              Statement statement = connection.createStatement()) {
            statement.execute("SET @n := 1, time_zone = '+00:00'");
          } catch (SQLException e) {
            throw new IllegalStateException(e);
          }
        });

    assertThat(setUpOfNextRequest()).isEqualTo(SET_UP);
  }

  @Test
  void aConnectionThatTheDriverHasRenewedIsSetUpAgain() throws SQLException {
    assertThat(setUpOfNextRequest()).isEqualTo(SET_UP);
    try (Connection handle = pool.getConnection()) {
      org.mariadb.jdbc.Connection physical = PooledState.physical(handle);
      long killed = physical.getThreadId();
      engine.execute("KILL " + killed);
      physical.isValid(0);
      assertThat(physical.getThreadId()).isNotEqualTo(killed);
    }

    assertThat(setUpOfNextRequest()).isEqualTo(SET_UP);
  }

  @Test
  void aStatementPastThePacketLimitIsNoOutage() {
    String before = engine.query("SELECT @@global.max_allowed_packet AS n").get(0).get("n");
    engine.execute("SET GLOBAL max_allowed_packet = 1048576");
    try (SqlSession sql = new SqlSession(databases, SETTINGS)) {
      String fits = "DO '" + "é".repeat(524_284) + "' ";
      sql.update(1, Sql.of(fits, TestEngine.HERE));

      assertThatThrownBy(() -> sql.update(1, Sql.of(fits + " ", TestEngine.HERE)))
          .hasMessageContaining("1048576 bytes, its setting max_allowed_packet")
          .isInstanceOfSatisfying(
              Refusal.class,
              refusal -> assertThat(refusal.reason()).isEqualTo(Refusal.Reason.TOO_LARGE));
      assertThat(sql.query(1, Sql.of("SELECT 1 AS n", TestEngine.HERE))).hasSize(1);
    } finally {
      engine.execute("SET GLOBAL max_allowed_packet = " + before);
    }
  }

  @Test
  void thePoolOfAChangedDatabaseIsClosedAfterItsLastRequest() {
    Settings before = Settings.of(engine.asDatabase(2));
    Settings after = Settings.of(new TestEngine(1).asDatabase(2));
    HikariDataSource old = (HikariDataSource) databases.source(2, before, TestEngine.HERE);
    databases.closeOutdated(before);
    try (SqlSession underWay = new SqlSession(databases, before)) {
      underWay.schemaName(2);
      databases.closeOutdated(after);
      assertThat(old.isClosed()).isFalse();
    }

    databases.closeOutdated(after);

    assertThat(old.isClosed()).isTrue();
  }

  private String setUpOfNextRequest() {
    String query =
        "SELECT CONCAT_WS(' ', @@time_zone, @@tx_isolation, @@group_concat_max_len, @@sql_mode, ROUND(@@max_statement_time), @@autocommit + 0, IFNULL(@n, 'unset')) AS s";
    try (SqlSession sql = new SqlSession(databases, SETTINGS)) {
      List<Map<String, String>> rows = sql.query(1, Sql.of(query, TestEngine.HERE));
      return rows.get(0).get("s");
    }
  }
}
