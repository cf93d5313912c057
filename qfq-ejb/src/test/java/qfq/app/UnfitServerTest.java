package qfq.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mariadb.jdbc.MariaDbDataSource;
import qfq.TestEngine;
import qfq.mariadb.EmbeddedMariaDb;
import qfq.sql.ServerVersion;

class UnfitServerTest {
  @Test
  void aBinaryLogIsNamedWithItsCureAndThenAllGoesOn(@TempDir Path folder)
      throws IOException, SQLException {
    try (EmbeddedMariaDb server =
            EmbeddedMariaDb.start(
                folder, folder.resolve("log"), OptionalInt.empty(), List.of("--log-bin=binlog"));
        Connection connection = DriverManager.getConnection(server.jdbcUrl(""));
        Statement admin = connection.createStatement()) {
      server.createDatabase("shop");
      admin.execute("GRANT ALL ON shop.* TO shop@'127.0.0.1' IDENTIFIED BY 'pw'");
      DataSource shop =
          new MariaDbDataSource(
              "jdbc:mariadb://127.0.0.1:" + server.port() + "/shop?user=shop&password=pw");

      assertThatThrownBy(() -> Migrations.migrateEngine(shop))
          .hasMessageContainingAll("1419", "SET GLOBAL log_bin_trust_function_creators = 1");
      assertThat(admin.executeQuery("SHOW TABLES FROM shop").next()).isFalse();

      admin.execute("SET GLOBAL log_bin_trust_function_creators = 1");
      Migrations.migrateEngine(shop);
      admin.execute("SET GLOBAL log_bin_trust_function_creators = 0");
      Migrations.migrateEngine(shop);
      assertThat(admin.executeQuery("SELECT shop.QBAR('a')").next()).isTrue();
    }
  }

  @Test
  void functionsThatFailedAtAnEarlierStartAreInstalledAgain() {
    TestEngine engine = new TestEngine(4);
    Migrations.migrateEngine(engine.dataSource());
    engine.execute(
        "UPDATE QfqMigration SET success = 0 WHERE version IS NULL", "DROP FUNCTION QBAR");

    Migrations.migrateEngine(engine.dataSource());

    assertThat(engine.query("SELECT QBAR('|') AS s")).containsExactly(Map.of("s", "\\|"));
  }

  @Test
  void versionsAreRefusedWarnedOfOrTaken() {
    assertThatThrownBy(() -> new ServerVersion("MySQL", 8, 4).requireUsable())
        .hasMessage("The database server is MySQL 8.4. QFQ supports MariaDB 10.11 and later.");
    assertThatThrownBy(() -> new ServerVersion("MariaDB", 10, 4).requireUsable())
        .hasMessageContaining("MariaDB 10.4");
    new ServerVersion("MariaDB", 10, 5).requireUsable();
    assertThat(new ServerVersion("MariaDB", 10, 6).warning()).isPresent();
    assertThat(new ServerVersion("MariaDB", 10, 11).warning()).isEmpty();
    assertThat(new ServerVersion("MariaDB", 12, 0).warning()).isEmpty();
  }
}
