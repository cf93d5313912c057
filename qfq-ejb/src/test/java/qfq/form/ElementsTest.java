package qfq.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qfq.TestEngine;
import qfq.error.DefinitionException;
import qfq.form.definition.Form;
import qfq.form.element.Widget;
import qfq.form.load.FormLoader;
import qfq.form.load.Look;
import qfq.form.record.FormCall;
import qfq.form.save.InvalidSubmission;
import qfq.form.save.Submission;
import qfq.sql.Sql;
import qfq.sql.StatementException;
import qfq.store.BrowserSession;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.text.Urls;

class ElementsTest {
  private static final Bench BENCH =
      new Bench(
          "CREATE TABLE Box (id INT PRIMARY KEY, text VARCHAR(200) NOT NULL, price DECIMAL(8,2), small TINYINT, day DATE, moment DATETIME, clock TIME, cityId INT)",
          "CREATE TABLE City (id INT PRIMARY KEY, name VARCHAR(40), open INT)",
          "INSERT INTO City VALUES (1, 'Biel & Bienne', 1), (2, 'Bern', 1), (3, 'Brig', 0)");
  private static final String CITY =
      """
      {"name": "cityId", "parameter": ["typeAheadSql = SELECT id, name FROM City WHERE open AND name LIKE ? AND '?' <> ''",
        "typeAheadSqlPrefetch = SELECT name FROM City WHERE id = ?"]}""";

  @BeforeEach
  void oneBox() {
    BENCH.execute("REPLACE INTO Box (id, text) VALUES (1, 'old')");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      price  | text     | " 12,5 "           | 12.50
      price  | text     | 1'234.5            | 1234.50
      price  | text     | 1.234,56           | 1234.56
      price  | text     | 1,234.56           | 1234.56
      price  | text     | -,5                | -0.50
      price  | text     | 1,234              | Please enter a number.
      price  | text     | 1.234              | Please use at most 6 digits before the decimal point and 2 after it.
      small  | text     | 007                | 7
      small  | text     | 128                | This number is out of range.
      small  | text     | 1,5                | Please enter a whole number.
      day    | dateJQW  | 3. 9. 2026         | 2026-09-03
      day    | date     | 3.9.26             | 2026-09-03
      day    | date     | 2026-2-30          | There is no such day in the calendar.
      moment | datetime | 3.9.2026 7:05      | 2026-09-03 07:05:00
      moment | datetime | 2026-09-03T07:05:09 | 2026-09-03 07:05:09
      moment | datetime | 2026-09-03         | Please enter a date as yyyy-mm-dd hh:mm.
      clock  | time     | 7.30               | 07:30:00
      clock  | time     | 0:00               | 00:00:00
      clock  | time     | 24:00              | 24:00:00
      clock  | time     | 839:00              | Please enter a time as hh:mm.
      text   | editor   | <p onclick=x>a</p><script>b</script> | <p>a</p>
      """)
  void takesWhatPeopleTypeOrSaysWhatItWants(
      String column, String type, String typed, String expected) {
    Form form = BENCH.form("Box", "{\"name\": \"%s\", \"type\": \"%s\"}".formatted(column, type));
    String outcome;
    try {
      BENCH.save(form, "1", column + "=" + Urls.encode(typed));
      outcome = BENCH.rows("SELECT CONCAT(" + column + ") FROM Box").get(0);
    } catch (InvalidSubmission invalid) {
      outcome = invalid.errors().get(column);
    }
    assertThat(outcome).isEqualTo(expected);
  }

  @Test
  void itemListHoldsProtectedCommasAndColons() {
    Form form =
        BENCH.form(
            "Box",
            """
        {"name": "text", "type": "select", "parameter": "itemList = a\\\\,b:One\\\\, two,9\\\\:30:At 9\\\\:30"}""");
    assertThat(BENCH.load(form, "0").fields().get(0).widget().choices())
        .containsExactly(
            new Widget.Choice("a,b", "One, two", false),
            new Widget.Choice("9:30", "At 9:30", false));
    BENCH.save(form, "1", "text=9:30");
    assertThat(BENCH.errors(form, "1", "text=a")).containsOnlyKeys("text");
  }

  @Test
  void typeaheadChecksTheIdAndNotTheShownText() {
    Form form = BENCH.form("Box", CITY);
    BENCH.save(form, "1", "cityId=Biel %26 Bienne&cityId=1");
    assertThat(BENCH.load(form, "1").fields().get(0).widget().value()).isEqualTo("Biel & Bienne");
    BENCH.save(form, "1", "cityId=bern");
    assertThat(BENCH.rows("SELECT cityId FROM Box")).containsExactly("2");
    for (String refused : List.of("cityId=3", "cityId=Bern&cityId=3", "cityId=Basel")) {
      assertThat(BENCH.errors(form, "1", refused))
          .containsValue("Please choose one of the items offered.");
    }
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {"ie,1", "B,0", "%%,0", "' OR 1 -- ,0"})
  void typeaheadSearchesForTheTextAsItIs(String term, int found) {
    FormCall call = new FormCall(BENCH.form("Box", CITY), "1", true);
    try (Visit visit = BENCH.visit()) {
      assertThat(new FormLoader().suggest(call, "f0", term, Map.of(), visit)).hasSize(found);
    }
  }

  @Test
  void passwordReachesNeitherTheLogNorAMessageAndStaysIfLeftEmpty() {
    Form form =
        BENCH.form(
            "Box",
            """
        {"name": "text", "type": "password", "parameter": "retype"},
        {"type": "afterSave", "parameter": ["requiredList = text", "sqlAfter = {{UPDATE Box SET WHERE '{{text:F}}'}}"]}""");
    assertThatThrownBy(() -> BENCH.save(form, "1", "text=it's hush&textRETYPE=it's hush"))
        .isInstanceOf(StatementException.class)
        .hasMessageContaining("withheld")
        .satisfies(
            failure -> assertThat(failure + " " + failure.getCause()).doesNotContain("hush"));
    assertThat(BENCH.errors(form, "1", "text=hush&textRETYPE="))
        .containsEntry("textRETYPE", "The two entries differ.");
    BENCH.save(form, "1", "text=&textRETYPE=");
    assertThat(BENCH.rows("SELECT text FROM Box")).containsExactly("old");
    assertThat(BENCH.rows("SELECT formData FROM FormSubmitLog").toString()).doesNotContain("hush");
    assertThat(BENCH.load(form, "1").fields().toString()).doesNotContain("=old");
  }

  @Test
  void readonlyElementSavesOnlyTheServersValue() {
    Form form =
        BENCH.form(
            "Box",
            """
        {"name": "text", "mode": "readonly", "value": "computed", "parameter": "processReadOnly"}, {"name": "small", "mode": "readonly", "value": "4"}""");
    BENCH.save(form, "1", "text=forged&small=9");
    assertThat(BENCH.rows("SELECT text, small FROM Box")).containsExactly("computed|null");
  }

  @Test
  void reportInANoteLeavesStoreRAlone() {
    Form form =
        BENCH.form(
            "Box",
            """
        {"type": "note", "value": ["#!report", "10.sql = SELECT name AS text FROM City WHERE id = {{id:R}}", "10.rbeg = <li>"]}, {"name": "text"}""");
    assertThat(BENCH.load(form, "1").fields())
        .extracting(field -> field.widget().value())
        .containsExactly("<li>Biel &amp; Bienne", "old");
  }

  @Test
  void languageSlotOverridesColumnsParametersAndBuiltInTexts() {
    try (Visit visit =
        BENCH.visit("formLanguageBId = 2\nformLanguageBLabel = Deutsch", new BrowserSession())) {
      visit.stores().put(StoreKind.TYPO3, "pageLanguage", Value.stored("2"));
      FormCall call =
          new FormCall(
              BENCH.form(
                  """
          {"title": "Box", "tableName": "Box", "parameterLanguageB": "title = Kiste", "FormElement_ff": [
            {"name": "small", "label": "Small", "parameterLanguageA": "label = Petit", "parameterLanguageB": ["label = Klein", "max = 3"]}]}""",
                  visit),
              "1",
              true);
      Look look = new FormLoader().load(call, visit).look();
      assertThat(List.of(look.title(), look.buttons().get("save").text()))
          .containsExactly("Kiste", "Speichern");
      assertThatThrownBy(
              () -> BENCH.saver().save(new Submission(call, Bench.values("small=4"), ""), visit))
          .hasMessage("Nichts wurde gespeichert. Bitte prüfen: Klein.");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "type": "gridJQW"                | the element type "gridJQW" is not supported
      "parameter": "clearMe"           | the parameter key "clearMe" is not supported
      "parameter": "hideZeros"         | Did you mean "hideZero"?
      "parameter": "decimalFormat = x" | as 10,2
      "type": "subrecord"              | a subrecord needs sql1
      "type": "note", "parameter": "sqlAfter = SELECT 1" | a note is never saved
      """)
  void mistakesAreRefusedByName(String keys, String message) {
    assertThatThrownBy(() -> BENCH.form("Box", "{\"name\": \"text\", " + keys + "}"))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContaining(message);
  }

  @Test
  void loadSendsOneQueryForTheRecordAndTheAuthorsOwn() {
    Form form =
        BENCH.form(
            "Box",
            """
        {"name": "text"}, {"name": "day", "type": "date"}, {"name": "cityId", "type": "select", "sql1": "{{!SELECT id, name FROM City}}"}""");
    try (Visit visit = BENCH.visit()) {
      Supplier<Integer> sent =
          () ->
              Integer.valueOf(
                  visit
                      .sql()
                      .query(1, Sql.of("SHOW SESSION STATUS LIKE 'Questions'", TestEngine.HERE))
                      .get(0)
                      .get("Value"));
      int before = sent.get();
      new FormLoader().load(new FormCall(form, "1", true), visit);
      assertThat(sent.get() - before - 1).isEqualTo(2);
    }
  }
}
