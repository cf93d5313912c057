package qfq.form;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.form.definition.Form;
import qfq.form.record.FormCall;
import qfq.form.record.OpenRecord;
import qfq.form.save.Submission;
import qfq.store.Visit;

class InsertedRecordTest {
  private static final Bench BENCH =
      new Bench(
          """
          CREATE TABLE Crate (id INT AUTO_INCREMENT PRIMARY KEY, name CHAR(9), weight FLOAT DEFAULT 0.1, price DECIMAL(5, 2) DEFAULT 1,
            bits BIT(4) DEFAULT 5, made TIMESTAMP(3) DEFAULT NOW(3), code INT(4) ZEROFILL, lot INT INVISIBLE,
            loud VARCHAR(9) AS (UPPER(name)) VIRTUAL, size INT AS (price * 2) STORED)""",
          "CREATE TRIGGER coded BEFORE INSERT ON Crate FOR EACH ROW SET NEW.code = 7",
          "CREATE VIEW Crates AS SELECT id, name, code AS mark FROM Crate");

  @ParameterizedTest
  @ValueSource(strings = {"Crate", "Crates"})
  void theRecordAfterAnInsertIsTheOneThatALoadReads(String table) {
    Form form = BENCH.form(table, "{\"name\": \"name\"}");
    try (Visit visit = BENCH.visit()) {
      Submission submission =
          new Submission(new FormCall(form, "0", true), Bench.values("name=pears"), "");
      OpenRecord saved = BENCH.saver().save(submission, visit, Function.identity());

      assertThat(saved.record()).isEqualTo(form.records(visit).read(saved.key()));
      assertThat(saved.record().values()).containsValues("pears", "0007");
    }
  }
}
