package qfq.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import qfq.TestEngine;
import qfq.store.BrowserSession;
import qfq.store.Visit;

class SqlSessionTest {
  @Test
  void sessionStateLastsForTheRequestAndNoLonger() {
    TestEngine engine = new TestEngine(1);
    String read =
        "90.sql = SELECT IFNULL(@x, 'unset'), ' ', @@sql_mode LIKE '%STRICT_ALL%', ' ', DATABASE() LIKE 'test%', ' é'";
    try (Visit first = engine.visit()) {
      String write =
          "10.sql = SELECT @x := 'set' AS _x\n20.sql = SET sql_mode = ''\n30.sql = USE information_schema\n";
      assertThat(TestEngine.render(write + read, first)).isEqualTo("set 0 0 é");
    }

    try (Visit second = engine.visit()) {
      assertThat(TestEngine.render(read, second)).isEqualTo("unset 1 1 é");
    }
  }

  @Test
  void stateLeftInATransactionIsResetForTheNextRequest() {
    TestEngine engine = new TestEngine(1);
    try (Visit first = engine.visit()) {
      first.sql().inTransaction(() -> TestEngine.render("10.sql = SET @x = 1", first));
    }

    try (Visit second = engine.visit()) {
      assertThat(TestEngine.render("10.sql = SELECT IFNULL(@x, 'unset')", second))
          .isEqualTo("unset");
    }
  }

  @Test
  void strictModeCutsNothingAndAllowsZeroDates() {
    TestEngine engine = new TestEngine(1);
    engine.execute(
        "CREATE TABLE T (s VARCHAR(2), d DATE)", "INSERT INTO T VALUES ('ab', '0000-00-00')");
    String tooLong = "10.sql = INSERT INTO T (s) VALUES ('abc')";

    try (Visit strict = engine.visit()) {
      assertThatThrownBy(() -> TestEngine.render(tooLong, strict))
          .hasMessageContaining("Data too long");
    }
    try (Visit lenient = engine.visit("sqlMode =", new BrowserSession())) {
      assertThat(TestEngine.render(tooLong + "\n10.head = cut", lenient)).isEqualTo("cut");
    }
  }

  @Test
  void aFurtherDatabaseIsReachedByItsNumber() {
    TestEngine other = new TestEngine(1);
    other.execute("CREATE TABLE Bed AS SELECT 'elsewhere' AS name");
    String report =
        "dbIndex = 2\n10.sql = SELECT name, ' {{[1]SELECT MIN(name) FROM Bed}}' FROM Bed\n20.db = 1\n20.sql = SELECT ' {{[2]SELECT name FROM Bed}} ', COUNT(*) FROM Bed";

    try (Visit visit = TestEngine.shared().visit(other.asDatabase(2), new BrowserSession())) {
      assertThat(TestEngine.render(report, visit)).isEqualTo("elsewhere Fallow elsewhere 3");
    }
  }

  @Test
  void eachParentRowMayChooseAnotherDatabase() {
    TestEngine other = new TestEngine(1);
    other.execute("CREATE TABLE Bed AS SELECT 'elsewhere' AS name");
    String report =
        "10.sql = SELECT seq AS _d FROM seq_1_to_2\n10.5.db = {{10.d}}\n10.5.sql = SELECT MIN(name) FROM Bed";

    try (Visit visit = TestEngine.shared().visit(other.asDatabase(2), new BrowserSession())) {
      assertThat(TestEngine.render(report, visit)).isEqualTo("Fallowelsewhere");
    }
  }

  @Test
  void aFailedTransactionRollsBackAFurtherDatabase() {
    TestEngine other = new TestEngine(1);
    other.execute("CREATE TABLE T (n INT)");

    try (Visit visit = TestEngine.shared().visit(other.asDatabase(2), new BrowserSession())) {
      visit
          .sql()
          .inTransaction(
              () -> TestEngine.render("dbIndex = 2\n10.sql = INSERT INTO T VALUES (1)", visit));
      String failing = "dbIndex = 2\n10.sql = INSERT INTO T VALUES (2)\n20.sql = TRUNCATE T";
      assertThatThrownBy(() -> visit.sql().inTransaction(() -> TestEngine.render(failing, visit)))
          .hasMessageContaining("would commit half of a save");
    }

    assertThat(other.query("SELECT n FROM T")).containsExactly(Map.of("n", "1"));
  }

  @Test
  void tableMetadataIsReadAgainOnlyAfterAChange() {
    TestEngine engine = new TestEngine(2);
    engine.execute(
        "CREATE TABLE T (k INT AUTO_INCREMENT PRIMARY KEY, e ENUM('it''s', 'a,b') DEFAULT 'a,b', d DATETIME DEFAULT NOW())");
    Tables tables = new Tables();

    try (Visit visit = engine.visit()) {
      Table table = tables.get(visit.sql(), 1, "T", TestEngine.HERE);
      assertThat(table.primaryKey()).containsExactly("k");
      assertThat(table.column("E").orElseThrow().members()).containsExactly("it's", "a,b");
      assertThat(table.columns())
          .extracting(Column::defaultValue)
          .containsExactly(null, "a,b", null);

      engine.execute("INSERT INTO T () VALUES ()");
      assertThat(tables.forgetChanged(visit.sql())).isFalse();
      engine.execute("ALTER TABLE T ADD more INT");
      assertThat(tables.forgetChanged(visit.sql())).isTrue();
      assertThat(tables.get(visit.sql(), 1, "T", TestEngine.HERE).columnNames()).contains("more");
    }
  }
}
