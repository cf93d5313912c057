package qfq.endpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.TestEngine;
import qfq.error.Refusal;
import qfq.form.Bench;
import qfq.form.definition.Form;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;

class RecordQueryTest {
  private static final Bench BENCH =
      new Bench(
          "CREATE TABLE Jar (id INT PRIMARY KEY, label VARCHAR(20), litres FLOAT, sealed BIT, lot INT INVISIBLE)",
          "INSERT INTO Jar (id, label, litres, sealed, lot) VALUES (1, 'Plum &amp; fig', 0.1, 1, 5), (2, NULL, NULL, 0, 6)",
          "CREATE VIEW Jars AS SELECT * FROM Jar");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 | SELECT *, lot FROM Jar WHERE id = {{r:T}}
          2 | SELECT * FROM Jar WHERE id = {{r:T}}
          1 | SELECT j.sealed, lot, litres AS label, label AS name, id, 7 FROM Jar AS j WHERE id = {{r:T}}
          2 | SELECT id, label FROM Jar WHERE id = {{r:T}}
          2 | SELECT id, UPPER(label) AS label, litres, sealed FROM Jar WHERE id = {{r:T}}
          2 | SELECT * FROM Jar WHERE id = {{r:T}} + 1
          2 | SELECT * FROM Jar WHERE id = {{id:R}}
          2 | SELECT a.id, b.label, b.litres, b.sealed FROM Jar a, Jar b WHERE a.id = {{r:T}} AND b.id = 2
          2 | SELECT * FROM Jars WHERE id = {{r:T}}
          """)
  void theTagIsThatOfTheStoredRecordWhateverTheQueryShows(int statements, String query) {
    Form form = form(query);
    try (Visit visit = BENCH.visit()) {
      int before = selects(visit);
      Answer answer = read(form, "1", visit);

      assertThat(selects(visit) - before).isEqualTo(statements);
      assertThat(answer.entityTag())
          .isEqualTo(Answer.tagOf(form.records(visit).read("1"), answer.body()));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * FROM Jar WHERE id = {{r:T}}",
        "SELECT * FROM Jar WHERE id = 1",
        "SELECT COUNT(*) FROM Jar WHERE id = {{r:T}}"
      })
  void aMissingRecordIsNotFoundEvenIfTheQueryGivesARow(String query) {
    try (Visit visit = BENCH.visit()) {
      assertThatThrownBy(() -> read(form(query), "9", visit))
          .isInstanceOf(Refusal.class)
          .hasMessageContaining("does not exist");
    }
  }

  private static Form form(String query) {
    return BENCH.form(
        "{\"tableName\": \"Jar\", \"restMethod\": \"get\", \"parameter\": \"restSqlData = {{!"
            + query
            + " }}\"}");
  }

  private static Answer read(Form form, String key, Visit visit) {
    visit.stores().put(StoreKind.TYPO3, "r", Value.browser(key));
    return new Endpoints()
        .read(new Endpoint(form, RestPath.parse("jar/" + key), visit), Format.JSON);
  }

  private static int selects(Visit visit) {
    Sql status = Sql.of("SHOW SESSION STATUS LIKE 'Com_select'", TestEngine.HERE);
    return Integer.parseInt(visit.sql().query(Databases.PRIMARY, status).get(0).get("Value"));
  }
}
