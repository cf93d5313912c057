package qfq.form;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.form.definition.Form;

class TagsTest {
  private static final Bench BENCH =
      new Bench(
          "CREATE TABLE Singer (id INT AUTO_INCREMENT PRIMARY KEY, name VARCHAR(80), retired INT DEFAULT 0)",
          "CREATE TABLE Choir (id INT PRIMARY KEY, soloists VARCHAR(80))",
          "CREATE TABLE Seat (id INT AUTO_INCREMENT PRIMARY KEY, singerId INT)");
  private static final String SOURCE =
      "\"typeAheadTag\", \"typeAheadSql = SELECT id, name FROM Singer WHERE name LIKE ? AND NOT retired\"";

  private final Form form =
      BENCH.form(
          "Choir",
          """
          { "name": "soloists", "parameter": [%s, "typeAheadSqlPrefetch = SELECT name FROM Singer WHERE id = ?"] },
          { "name": "singers",
            "value": "{{SELECT GROUP_CONCAT(s.id, ':', name ORDER BY s.id) FROM Singer s JOIN Seat ON singerId = s.id}}",
            "parameter": [%<s,
              "typeAheadTagInsert = {{INSERT INTO Singer SET name = '{{tagValue:V:all}}'}}",
              "typeAheadGlueInsert = {{INSERT INTO Seat SET singerId = {{tagId:V}} }}",
              "typeAheadGlueDelete = {{DELETE FROM Seat WHERE singerId = {{tagId:V}} }}"] }
          """
              .formatted(SOURCE));

  @BeforeEach
  void twoNamesakes() {
    BENCH.execute(
        "TRUNCATE Singer",
        "TRUNCATE Seat",
        "INSERT INTO Singer VALUES (1, 'Ann', 0), (2, 'Ann', 0), (3, 'Ann', 0), (4, 'Bo', 1)",
        "INSERT INTO Seat VALUES (1, 1), (2, 2)",
        "REPLACE INTO Choir VALUES (1, '2, 1')");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          Ann, Ann                                                         ; 1|1 2|2
          Ann, Ann, Cy                                                     ; 1|1 2|2 3|5
          Ann&singers=[{"id":"2","label":"Ann"}]                           ; 2|2
          Ann,Ann&singers=[{"id":"3","label":"Ann"},{"id":"1","label":""}] ; 1|1 3|3
          &singers=[]                                                      ; ''
          """)
  void onlyTheLinksThatChangeAreWritten(String sent, String seats) {
    BENCH.save(form, "1", "singers=" + sent);

    assertThat(String.join(" ", BENCH.rows("SELECT * FROM Seat ORDER BY id"))).isEqualTo(seats);
  }

  @ParameterizedTest
  @ValueSource(strings = {"[{\"id\":\"4\",\"label\":\"Ann\"}]", "[1]", "[{", "[[[]]]"})
  void anIdThatIsNotOfferedIsRefused(String ids) {
    assertThat(BENCH.errors(form, "1", "singers=Ann&singers=" + ids)).containsOnlyKeys("singers");
  }

  @Test
  void aColumnKeepsItsTextOrGetsThePickedIds() {
    BENCH.save(form, "1", "soloists=Ann, Ann");
    assertThat(BENCH.rows("SELECT soloists FROM Choir")).containsExactly("2, 1");

    BENCH.save(form, "1", "soloists=Ann&soloists=[{\"id\":\"3\",\"label\":\"Ann\"}]");
    assertThat(BENCH.rows("SELECT soloists FROM Choir")).containsExactly("3");
  }
}
