package qfq.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.TestEngine;
import qfq.app.Migrations;
import qfq.store.BrowserSession;
import qfq.store.Visit;

/**
 * QFQ's SQL functions in databases of other charsets, and in those where they are not installed.
 */
class FunctionsTest {
  private static final List<String> VALUES =
      List.of(
          "NULL",
          "''",
          "0",
          "12.50",
          "DATE '2024-02-29'",
          "'2024-02-29 13:05:00'",
          "_latin1 X'e47c'",
          "'Łukasz, Œuvre: <b>\"a|b\"</b> & it''s\\r\\n🍎 (input)'");

  private final TestEngine engine = new TestEngine(4);

  @ParameterizedTest
  @ValueSource(strings = {"latin1", "utf8mb4 COLLATE utf8mb4_unicode_ci"})
  void theyTakeAnyTextAndCompareWithTheDatabasesColumns(String charset) {
    engine.execute(
        "ALTER DATABASE CHARACTER SET " + charset,
        "CREATE TABLE T (s VARCHAR(9))",
        "INSERT INTO T VALUES ('ä')");
    String query = "SELECT QBAR('Ł|🍎') AS s FROM T WHERE s = QLEFT('ä', 5)";
    assertThat(inFurtherDatabase(query)).containsExactly(Map.of("s", "Ł\\|🍎"));

    Migrations.migrateEngine(engine.dataSource());

    assertThat(engine.query(query)).containsExactly(Map.of("s", "Ł\\|🍎"));
  }

  @Test
  void theirResultJoinsALatin1ColumnInALatin1Database() {
    engine.execute(
        "ALTER DATABASE CHARACTER SET latin1",
        "CREATE TABLE T (s TEXT)",
        "INSERT INTO T VALUES ('Müller|x')");
    Migrations.migrateEngine(engine.dataSource());
    String query =
        "SELECT CONCAT(s, QBAR(QLEFT(s, 7)), QBAR('Ł')) AS s FROM T WHERE strip_tags(s) = s";

    try (Visit visit = engine.visit()) {
      assertThat(visit.sql().query(Databases.PRIMARY, Sql.of(query, TestEngine.HERE)))
          .containsExactly(Map.of("s", "Müller|xMüller\\|...Ł"));
    }
  }

  @Test
  void eachGivesTheSameWhereItIsNotInstalled() {
    List<Map<String, String>> functions =
        TestEngine.shared()
            .query(
                "SELECT SPECIFIC_NAME AS name, GROUP_CONCAT(IF(DATA_TYPE = 'int', '1 + 2', '?')) AS arguments FROM information_schema.PARAMETERS"
                    + " WHERE SPECIFIC_SCHEMA = DATABASE() AND ORDINAL_POSITION > 0 AND ROUTINE_TYPE = 'FUNCTION' AND SPECIFIC_NAME RLIKE '^Q|^strip_tags' GROUP BY 1");
    assertThat(functions).hasSizeGreaterThan(17);
    for (Map<String, String> function : functions) {
      String query =
          VALUES.stream()
              .filter(
                  value ->
                      !function.get("name").contains("DATE") || value.matches("NULL|''|.*2024.*"))
              .map(
                  value ->
                      function.get("name")
                          + "("
                          + function.get("arguments").replace("?", value)
                          + ") AS s")
              .collect(Collectors.joining(" UNION ALL SELECT ", "SELECT ", ""));
      assertThat(inFurtherDatabase(query)).as(query).isEqualTo(TestEngine.shared().query(query));
    }
    assertThat(engine.query("SHOW FUNCTION STATUS WHERE Db = DATABASE()")).isEmpty();
  }

  @Test
  void onlyCallsAreReplacedAndTheOwnersFunctionWins() {
    engine.execute("CREATE FUNCTION strip_tags(s TEXT) RETURNS TEXT RETURN 'mine'");
    String query =
        "SELECT CONCAT('QBAR(x) ', qleft /* QCC( */ (QCC(CONCAT('a,', \"b)\", 'c')), 5), strip_tags('<b>')) AS qbar";

    assertThat(inFurtherDatabase(query)).containsExactly(Map.of("qbar", "QBAR(x) a\\,b)...mine"));
  }

  private List<Map<String, String>> inFurtherDatabase(String query) {
    try (Visit visit = TestEngine.shared().visit(engine.asDatabase(2), new BrowserSession())) {
      return visit.sql().query(2, Sql.of(query, TestEngine.HERE));
    }
  }
}
