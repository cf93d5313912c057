package qfq.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.TestEngine;
import qfq.config.Folders;
import qfq.config.Settings;
import qfq.error.DefinitionException;
import qfq.store.BrowserSession;
import qfq.store.Location;
import qfq.store.SipBudget;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;

class SqlLogTest {
  private static final TestEngine ENGINE = TestEngine.shared();
  private static final String REPORT =
      """
      10.sql = SELECT 'read'
      20.sql = INSERT INTO Logged (note) VALUES ('written')
      30.sql = SELECT broken FROM Logged
      """;

  @TempDir Path data;

  @BeforeAll
  static void table() {
    ENGINE.execute(
        "CREATE TABLE Logged (id INT AUTO_INCREMENT PRIMARY KEY, note TEXT, amount INT, apiKey TEXT)");
  }

  @ParameterizedTest
  @CsvSource({"all,3", "modify,2", "error,1", "none,0"})
  void theModeDecidesWhatIsLogged(String mode, int lines) throws IOException {
    run("sqlLogMode=" + mode, REPORT);

    List<String> expected =
        List.of(
            "SELECT 'read'",
            "INSERT INTO Logged (note) VALUES ('written')",
            "SELECT broken FROM Logged");
    assertThat(lines("logs/sql.log"))
        .map(line -> line.substring(line.lastIndexOf("] ") + 2))
        .isEqualTo(expected.subList(3 - lines, 3));
  }

  @Test
  void aLineSaysWhoDidWhatWhere() throws IOException {
    run("", REPORT);

    assertThat(lines("logs/sql.log").get(0))
        .containsPattern(
            " / 192.0.2.1 / ada\\] \\[pages/test.qfqr:2\\] \\[OK, rows: 1, id: \\d+\\] INSERT");
    assertThat(lines("logs/sql.log").get(1)).contains("[FAILED, ", "Unknown column 'broken'");
  }

  @Test
  void aReportChoosesItsOwnFileAndMode() throws IOException {
    run("", "sqlLog = logs/own.log\nsqlLogMode = all\n" + REPORT);

    assertThat(lines("logs/own.log")).hasSize(3);
    assertThat(lines("logs/sql.log")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"../x.log", "/x.log", "logs/../../x.log", "initial-admin-password"})
  void aLogStaysInTheDataFolder(String name) {
    assertThat(run("", "sqlLog = " + name + "\n" + REPORT))
        .hasMessageContaining("pages/test.qfqr:1")
        .hasMessageContaining("inside the data folder");
    assertThatThrownBy(() -> Settings.of("sqlLog=" + name))
        .hasMessageContaining("inside the data folder");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UPDATE Logged SET note = '{{word:C:all:p}}', missing = 1",
        "INSERT INTO Logged (amount) VALUES ('{{myPassword:C:all}}')",
        "SELECT FROM {{resetToken:C:all}} x",
        "SELECT `{{resetToken:C:all}}`",
        "SELECT missing, '{{Authorization:C:all}}', '{{unknown:S}}'",
        "INSERT INTO Logged (apiKey, amount) VALUES ('{{word:C:all}}', 'x')"
      })
  void secretsReachNeitherTheLogNorTheMessage(String statement) throws IOException {
    Throwable failure = run("sqlLogMode=all", "10.sql = " + statement);

    assertThat(failure).isInstanceOf(DefinitionException.class);
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    assertThat(lines("logs/sql.log")).hasSize(1);
    assertThat(trace + lines("logs/sql.log").get(0))
        .contains("***")
        .doesNotContain("sesame", "open", "argon2");
  }

  @Test
  void changesThatAreTakenBackSaySo() throws IOException {
    try (Visit visit = visit("")) {
      assertThatThrownBy(() -> visit.sql().inTransaction(() -> TestEngine.render(REPORT, visit)))
          .hasMessageContaining("broken");
    }

    assertThat(lines("logs/sql.log").get(2)).endsWith("ROLLBACK of this visitor's last changes: 1");
  }

  private Throwable run(String properties, String report) {
    try (Visit visit = visit(properties)) {
      return catchThrowable(() -> TestEngine.render(report, visit));
    }
  }

  private Visit visit(String properties) {
    Settings settings = Settings.of(properties);
    SqlSession sql =
        new SqlSession(
            ENGINE.databases(), settings, Optional.of(new Folders(Optional.empty(), data)));
    sql.log().identify("192.0.2.1", "ada");
    Visit visit =
        new Visit(
            settings, sql, new BrowserSession(), new SipBudget(), new Location("/qfq", "test", ""));
    visit.stores().fill(StoreKind.CLIENT, name -> Value.browser("open' sesame"));
    return visit;
  }

  private List<String> lines(String file) throws IOException {
    return Files.exists(data.resolve(file)) ? Files.readAllLines(data.resolve(file)) : List.of();
  }
}
