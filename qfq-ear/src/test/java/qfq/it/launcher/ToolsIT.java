package qfq.it.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qfq.mariadb.EmbeddedMariaDb;

/** The commands that run the engine without a server. */
class ToolsIT {
  @TempDir Path folder;

  @Test
  void generateWritesFilesAndCheckFailsOnAMistake() throws IOException, InterruptedException {
    Files.writeString(
        Files.createDirectory(folder.resolve("schema")).resolve("V1__a.sql"),
        "CREATE TABLE Bed (id INT PRIMARY KEY, name TEXT);");
    assertThat(run(0, "generate", "."))
        .containsExactly(
            "Wrote forms/bed.json",
            "Wrote pages/bed.qfqr",
            "Wrote pages/home.qfqr",
            "Wrote qfq.properties");
    Files.delete(folder.resolve("forms/bed.json"));
    assertThat(run(1, "check", "."))
        .anyMatch(line -> line.matches("error: pages/bed.qfqr:[0-9]+: unknown form \"bed\"."));
  }

  @Test
  void exportReadsTheDatabaseOfARunningInstance(@TempDir Path app)
      throws IOException, InterruptedException {
    try (EmbeddedMariaDb running = EmbeddedMariaDb.start(app.resolve(".data/mariadb"))) {
      running.createDatabase("qfq");
      try (Connection connection = DriverManager.getConnection(running.jdbcUrl("qfq"));
          Statement statement = connection.createStatement()) {
        statement.execute("CREATE TABLE QfqPage SELECT 'home' AS slug, '# kept' AS body");
      } catch (SQLException e) {
        throw new IllegalStateException(e);
      }
      assertThat(run(0, "export", app.toString())).contains("Wrote pages/home.qfqr");
    }
    assertThat(app.resolve("pages/home.qfqr")).hasContent("# kept");
  }

  private List<String> run(int status, String... arguments)
      throws IOException, InterruptedException {
    try (Script script = Script.start(folder, Map.of(), arguments)) {
      assertThat(script.awaitExit()).isEqualTo(status);
      return script.output();
    }
  }
}
