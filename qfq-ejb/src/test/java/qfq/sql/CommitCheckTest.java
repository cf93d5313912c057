package qfq.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.TestEngine;
import qfq.store.BrowserSession;
import qfq.store.Visit;

/** On a further database, whose transaction needs no container. */
class CommitCheckTest {
  private static final TestEngine DATA = new TestEngine(1);

  @BeforeAll
  static void create() {
    DATA.execute(
        "CREATE TABLE T (n INT, cache INT, start INT)",
        "CREATE PROCEDURE commits() BEGIN DO 1; COMMIT; END",
        "CREATE PROCEDURE outerOne() CALL commits()",
        "CREATE PROCEDURE hidden(s TEXT) EXECUTE IMMEDIATE s",
        "CREATE PROCEDURE careful(n INT) BEGIN DECLARE EXIT HANDLER FOR SQLEXCEPTION BEGIN ROLLBACK; RESIGNAL; END;"
            + " IF n > 0 THEN CALL careful(0); END IF; SELECT 'COMMIT'; END");
  }

  @BeforeEach
  void empty() {
    DATA.execute("DELETE FROM T");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SET autocommit = 1",
        "set @@AUTOCOMMIT:=on",
        "SET @a = 1, @@session.autocommit = DEFAULT",
        "SET LOCAL `autocommit` = 0 + 1",
        "SET /* why */ SESSION autocommit = TRUE",
        "/*!40101 SET autocommit = 1 */",
        "SET STATEMENT max_statement_time = 1 FOR TRUNCATE T",
        "SET PASSWORD FOR nobody = ''",
        "COMMIT",
        "ROLLBACK",
        "BEGIN",
        "START TRANSACTION",
        "LOCK TABLES T WRITE",
        "TRUNCATE `T`",
        "ANALYZE TABLE T",
        "CHECK TABLE T",
        "REPAIR TABLE T",
        "RESET QUERY CACHE",
        "ALTER TABLE T ADD temporary INT",
        "CREATE TABLE atomic (n INT)",
        "BEGIN NOT ATOMIC DO 1; COMMIT; END",
        "IF 1 THEN DROP TABLE T; END IF",
        "EXECUTE IMMEDIATE 'COMMIT'",
        "EXECUTE IMMEDIATE CONCAT('TRUNCATE TABLE ', 'T')",
        "PREPARE s FROM @commit",
        "CALL commits",
        "CALL `outerOne`()"
      })
  void refusedBeforeItRuns(String statement) {
    assertThatThrownBy(() -> inSave(statement)).hasMessageContaining("would commit half of a save");

    assertThat(DATA.query("SELECT n FROM T")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SET @autocommit = 1, @was = @@autocommit, @text = 'autocommit = 1'",
        "SET autocommit = 0",
        "SET STATEMENT max_statement_time = 1 FOR SELECT 1",
        "CREATE OR REPLACE TEMPORARY TABLE U (n INT)",
        "DROP TEMPORARY TABLE IF EXISTS U",
        "ANALYZE SELECT 1",
        "BEGIN NOT ATOMIC SELECT CASE WHEN n THEN cache WHEN 0 THEN start ELSE TRUNCATE(n, 1) END FROM T; END",
        "EXECUTE IMMEDIATE 'SELECT ''COMMIT'''",
        "CALL careful(0)"
      })
  void harmless(String statement) {
    inSave(statement);

    assertThat(DATA.query("SELECT n FROM T")).containsExactly(Map.of("n", "1"));
  }

  @Test
  void whatOnlyShowsWhileItRunsStopsTheSave() {
    assertThatThrownBy(() -> inSave("CALL hidden('ROLLBACK')"))
        .hasMessageContaining("has ended the transaction");
  }

  private static void inSave(String statement) {
    try (Visit visit = TestEngine.shared().visit(DATA.asDatabase(2), new BrowserSession())) {
      visit
          .sql()
          .inTransaction(
              () -> {
                for (String each :
                    List.of("INSERT INTO T (n) VALUES (1)", "SET @commit = 'COMMIT'", statement)) {
                  visit.sql().update(2, new Sql(each, Sql.Effect.LEAVES_STATE, TestEngine.HERE));
                }
                return statement;
              });
    }
  }
}
