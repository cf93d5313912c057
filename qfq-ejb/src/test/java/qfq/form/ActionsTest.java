package qfq.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import qfq.error.Refusal;
import qfq.form.definition.Form;
import qfq.form.record.FormCall;
import qfq.form.record.OpenRecord;
import qfq.form.save.Submission;
import qfq.sql.StatementException;
import qfq.store.Visit;

class ActionsTest {
  private static final Bench BENCH =
      new Bench(
          "CREATE TABLE Home (id INT AUTO_INCREMENT PRIMARY KEY, city VARCHAR(40) NOT NULL, petId INT)",
          "CREATE TABLE Pet (id INT AUTO_INCREMENT PRIMARY KEY, name VARCHAR(40) NOT NULL, homeId INT, FOREIGN KEY (homeId) REFERENCES Home (id))",
          "CREATE TABLE Trace (id INT AUTO_INCREMENT PRIMARY KEY, step TEXT)");

  @BeforeEach
  void oneCat() {
    BENCH.execute(
        "DELETE FROM Pet",
        "DELETE FROM Home",
        "DELETE FROM Trace",
        "INSERT INTO Pet VALUES (1, 'Cat', NULL)");
  }

  @Test
  void actionsRunAtTheirMomentsAndSeeTheRecordBeforeAndAfter() {
    String actions =
        Stream.of(
                "beforeSave",
                "afterSave",
                "beforeInsert",
                "afterInsert",
                "beforeUpdate",
                "afterUpdate",
                "beforeDelete",
                "afterDelete",
                "beforeLoad",
                "afterLoad")
            .map(
                "{\"type\": \"%s\", \"parameter\": \"sqlAfter = {{INSERT INTO Trace SET step = '%<s {{name:BE}}/{{name:RE}}'}}\"}"
                    ::formatted)
            .collect(Collectors.joining(","));
    Form form = BENCH.form("Pet", "{\"name\": \"name\"}," + actions);
    String key = BENCH.save(form, "0", "name=a");
    BENCH.save(form, key, "name=b");
    BENCH.load(form, key);
    try (Visit visit = BENCH.visit()) {
      BENCH.saver().delete(new FormCall(form, key, true), visit);
    }
    assertThat(BENCH.rows("SELECT step FROM Trace ORDER BY id"))
        .containsExactly(
            "beforeSave /",
            "beforeInsert /",
            "afterSave /a",
            "afterInsert /a",
            "beforeSave a/a",
            "beforeUpdate a/a",
            "afterSave a/b",
            "afterUpdate a/b",
            "beforeLoad b/b",
            "afterLoad b/b",
            "beforeDelete b/b",
            "afterDelete b/b");
  }

  @Test
  void failedActionRollsBackThePrimaryRecordButStaysInTheSubmitLog() {
    Form form =
        BENCH.form(
            "Pet",
            """
        {"name": "name"}, {"type": "afterSave", "parameter": "sqlAfter = {{UPDATE Nowhere SET a = 1}}"}""");
    assertThatThrownBy(() -> BENCH.save(form, "1", "name=Lost"))
        .isInstanceOf(StatementException.class);
    assertThat(BENCH.rows("SELECT name FROM Pet")).containsExactly("Cat");
    assertThat(
            BENCH.rows(
                "SELECT formName, recordId, formData FROM FormSubmitLog ORDER BY id DESC LIMIT 1"))
        .containsExactly("Pet|1|{\"name\":\"Lost\"}");
  }

  @Test
  void slaveIsInsertedUpdatedAndDeletedAndItsIdWrittenBack() {
    Form form =
        BENCH.form(
            "Pet",
            """
        {"name": "town"}, {"name": "homeId", "type": "afterSave", "parameter": [
          "sqlHonorFormElements = town # comment",
          "sqlInsert = {{INSERT INTO Home SET city = '{{town:F}}'}}",
          "sqlUpdate = UPDATE Home SET city = '{{town:F}}' WHERE id = {{slaveId}}",
          "sqlDelete = {{DELETE FROM Home WHERE id = {{slaveId:V}} }}"]}""");
    String joined = "SELECT city FROM Pet JOIN Home ON Home.id = homeId";
    BENCH.save(form, "1", "town=Bern");
    assertThat(BENCH.rows(joined)).containsExactly("Bern");
    BENCH.save(form, "1", "town=Thun");
    assertThat(BENCH.rows(joined)).containsExactly("Thun");
    BENCH.save(form, "1", "town=");
    assertThat(BENCH.rows("SELECT homeId, (SELECT COUNT(*) FROM Home) FROM Pet"))
        .containsExactly("null|0");
  }

  @Test
  void slaveOfABeforeActionGoesIntoTheNewRecord() {
    Form form =
        BENCH.form(
            "Pet",
            """
        {"name": "homeId", "type": "beforeInsert", "parameter": "sqlInsert = {{INSERT INTO Home SET city = 'Biel'}}"}""");
    String key = BENCH.save(form, "0", "");
    assertThat(
            BENCH.rows("SELECT city FROM Pet JOIN Home ON Home.id = homeId WHERE Pet.id = " + key))
        .containsExactly("Biel");
  }

  @Test
  void nativeElementKeepsItsSlaveAndLeavesItAloneIfNotSent() {
    Form form =
        BENCH.form(
            "Pet",
            """
        {"name": "town", "value": "{{city:VE}}", "parameter": [
          "fillStoreVar = {{!SELECT id AS home, city FROM Home WHERE petId = {{id:R0}} }}",
          "slaveId = {{home:V0}}", "sqlHonorFormElements = town",
          "sqlInsert = {{INSERT INTO Home SET city = '{{town:F}}', petId = {{id:R}} }}",
          "sqlDelete = {{DELETE FROM Home WHERE id = {{slaveId}} }}"]}""");
    BENCH.save(form, "1", "town=Bern");
    BENCH.save(form, "1", "");
    assertThat(BENCH.load(form, "1").fields().get(0).widget().value()).isEqualTo("Bern");
  }

  @Test
  void failedValidationShowsItsMessageAlsoBeforeTheLoad() {
    Form form =
        BENCH.form(
            "Pet",
            """
        {"type": "beforeLoad", "parameter": ["sqlValidate = {{!SELECT id FROM Pet}}", "expectRecords = 0, 2", "messageFail = No {{name:R}} today"]}""");
    assertThatThrownBy(() -> BENCH.load(form, "1"))
        .isInstanceOf(Refusal.class)
        .hasMessage("No Cat today");
  }

  @Test
  void requiredListSwitchesAnActionOff() {
    Form form =
        BENCH.form(
            "Pet",
            """
        {"name": "town"}, {"type": "beforeSave", "parameter": ["requiredList = town", "sqlValidate = {{SELECT 1}}", "expectRecords = 0", "messageFail = Closed"]}""");
    assertThat(BENCH.save(form, "1", "town=")).isEqualTo("1");
    assertThatThrownBy(() -> BENCH.save(form, "1", "town=Bern")).hasMessage("Closed");
  }

  @Test
  void validationOfANativeElementAppearsBesideItWithTheOtherErrors() {
    Form form =
        BENCH.form(
            "Pet",
            """
        {"name": "town", "mode": "required"},
        {"name": "name", "parameter": ["sqlValidate = {{SELECT 1 FROM Pet WHERE name = '{{name:F}}'}}", "expectRecords = 0", "messageFail = Taken"]}""");
    assertThat(BENCH.errors(form, "0", "town=&name=Cat"))
        .isEqualTo(Map.of("town", "Please fill in this field.", "name", "Taken"));
  }

  @Test
  void requiredOffSavesADraftAndSaysWhatIsMissing() {
    Form form =
        BENCH.form(
            """
        {"tableName": "Pet", "parameter": "formModeGlobal = requiredOff", "FormElement_ff": [{"name": "name", "mode": "required"},
          {"type": "afterSave", "parameter": "sqlAfter = {{INSERT INTO Trace SET step = {{allRequiredGiven:V}} }}"}]}""");
    BENCH.save(form, "1", "name=");
    BENCH.save(form, "1", "name=Dog");
    assertThat(BENCH.rows("SELECT step FROM Trace ORDER BY id")).containsExactly("0", "1");
  }

  @Test
  void workWaitsForTheEndOfTheTransaction() {
    Submission submission =
        new Submission(
            new FormCall(BENCH.form("Pet", "{\"name\": \"name\"}"), "1", true),
            Bench.values("name=Dog"),
            "");
    List<String> seen = new ArrayList<>();
    Function<OpenRecord, String> register =
        open -> {
          open.afterCommit(() -> seen.add("commit " + BENCH.rows("SELECT name FROM Pet")));
          open.afterRollback(() -> seen.add("rollback " + BENCH.rows("SELECT name FROM Pet")));
          return "none";
        };
    try (Visit visit = BENCH.visit()) {
      assertThatThrownBy(
              () -> BENCH.saver().save(submission, visit, register.andThen(Integer::valueOf)))
          .isInstanceOf(NumberFormatException.class);
      BENCH.saver().save(submission, visit, register);
    }
    assertThat(seen).containsExactly("rollback [Cat]", "commit [Dog]");
  }
}
