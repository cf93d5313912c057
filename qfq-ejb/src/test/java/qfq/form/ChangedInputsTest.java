package qfq.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import qfq.endpoint.RestClient;
import qfq.form.definition.Form;
import qfq.form.element.Mode;
import qfq.form.load.Field;
import qfq.form.load.FormLoader;
import qfq.form.record.FormCall;
import qfq.store.Sip;
import qfq.store.Visit;

/** Which inputs of a submission are written, and which checks they meet. */
class ChangedInputsTest {
  private static final Bench BENCH =
      new Bench(
          """
          CREATE TABLE Lamp (id INT AUTO_INCREMENT PRIMARY KEY, name VARCHAR(40) NOT NULL DEFAULT '', stage VARCHAR(9) NOT NULL DEFAULT '',
            shade INT, lit TINYINT, watts INT, seen DATETIME, memo TEXT, form VARCHAR(9), r INT, random VARCHAR(40), code VARBINARY(9),
            bulb1 VARCHAR(9), bulb2 VARCHAR(9), tint1 VARCHAR(9), tint2 VARCHAR(9))""",
          "CREATE TABLE Tag (id INT AUTO_INCREMENT PRIMARY KEY, lampId INT, wording VARCHAR(40))");
  private static final String NAME = "{\"name\": \"name\"},";
  private static final String FROZEN_WHEN_FINAL =
      "\"modeSql\": \"{{SELECT IF('{{stage:FR:alnumx}}' = 'final', 'readonly', 'show')}}\"";
  private static final String WORDING =
      """
      {"name": "wording", "value": "{{SELECT wording FROM Tag WHERE id = 1}}"},
      {"type": "afterSave", "parameter": "sqlAfter = {{UPDATE Tag SET wording = '{{wording:F%s}}' }}"}""";

  @BeforeEach
  void oneLamp() {
    BENCH.execute(
        "DELETE FROM Lamp",
        "DELETE FROM Tag",
        """
        INSERT INTO Lamp VALUES (1, 'a', 'draft', 9, 2, -5, '2026-01-01 10:00:45', 'x\\r\\ny', 'tall', 70, NULL, 'ab', 'led', 'gas', NULL, 'red')""",
        "INSERT INTO Tag VALUES (1, 1, 'Tea &amp; Cake')");
  }

  @Test
  void choicesThatCannotShowTheirValueKeepItUntilTheyAreUsed() {
    String elements =
        NAME
            + """
        {"name": "shade", "type": "radio", "parameter": "itemList = 1:silk,2:paper"}, {"name": "lit", "type": "checkbox"}""";
    open(elements).type("name", "b").save();
    assertThat(lamp("name, shade, lit")).isEqualTo("b|9|2");

    open(elements).type("shade", "", "2").type("lit", "", "1").save();
    assertThat(lamp("shade, lit")).isEqualTo("2|1");
  }

  @Test
  void theAuthorsChecksHoldForAnUntouchedValueAndDerivedOnesDoNot() {
    assertThat(open("{\"name\": \"watts\", \"maxLength\": 1}").errors()).isEmpty();
    assertThat(
            open("""
                {"name": "watts", "parameter": "min = 0"}, {"name": "stage", "checkType": "digit"}, {"name": "random", "mode": "required"},
                {"name": "seen", "type": "datetime", "parameter": "max = 2025-12-31"}, {"name": "name", "parameter": "sqlValidate = {{!SELECT 1 LIMIT 0}}"},
                {"name": "tint1", "mode": "required", "parameter": "keepEmpty"}""")
                .errors())
        .containsOnlyKeys("watts", "stage", "random", "seen", "name");
  }

  @Test
  void whatTheDefinitionSuppliesIsWrittenThoughNobodyTouchedIt() {
    open("""
        {"name": "name", "value": "given"}, {"name": "seen", "type": "datetime", "value": "{{seen:R}}"}""")
        .save();

    assertThat(lamp("name, seen")).isEqualTo("given|2026-01-01 10:00:45");
  }

  @Test
  void anUntouchedVolatileColumnKeepsWhatSomeoneElseWrote() {
    Form form =
        BENCH.form(
            """
            {"tableName": "Lamp", "parameter": "volatileColumns = watts", "FormElement_ff": [{"name": "name"}, {"name": "watts"}]}""");
    Browser browser = new Browser(BENCH, form, "1");
    BENCH.execute("UPDATE Lamp SET watts = 60");

    browser.type("name", "b").save();

    assertThat(lamp("name, watts")).isEqualTo("b|60");
  }

  @Test
  void anEditedTextKeepsItsKindOfLineBreak() {
    open("{\"name\": \"memo\"}, {\"name\": \"name\"}")
        .type("memo", "x\r\nz")
        .type("name", "a\r\nb")
        .save();

    assertThat(lamp("memo, name")).isEqualTo("x\r\nz|a\nb");
  }

  @Test
  void anEditedTextKeepsItsControlCodes() {
    BENCH.execute("UPDATE Lamp SET memo = x'7800010b'");
    Browser browser = open("{\"name\": \"memo\"}");

    browser.type("memo", "!" + browser.field("memo").widget().value()).save();

    assertThat(browser.field("memo").widget().value()).isEqualTo("x␀␁␋");
    assertThat(lamp("HEX(memo)")).isEqualTo("217800010B");
  }

  @Test
  void aMultiFormWritesOnlyTheChangedCell() {
    BENCH.execute("INSERT INTO Lamp (id, name, lit) VALUES (2, 'second', NULL)");
    Form form =
        BENCH.form(
            """
            {"tableName": "Lamp", "multiSql": "{{!SELECT id FROM Lamp}}", "FormElement_ff": [{"name": "name"}, {"name": "lit", "type": "checkbox"}, {"name": "watts"}]}""");

    new Browser(BENCH, form, "0").type("name-2", "b").save();

    assertThat(BENCH.rows("SELECT name, lit, watts FROM Lamp"))
        .containsExactly("a|2|-5", "b|null|null");
  }

  @Test
  void aFieldThatTheSameSubmissionFreezesIsSavedButOnlyThatOnce() {
    String elements =
        """
        {"name": "one", "type": "pill", %s}, {"name": "name", "containerName_ff": "one"}, {"name": "stage"}"""
            .formatted(FROZEN_WHEN_FINAL);

    open(elements).type("name", "typed").type("stage", "final").save();
    open(elements).type("name", "forged").save();

    assertThat(lamp("name, stage")).isEqualTo("typed|final");
  }

  @Test
  void aFieldThatSomethingElseHasFrozenSinceTheLoadIsNotSaved() {
    Browser browser =
        open(
            """
            {"name": "name", "modeSql": "{{SELECT IF(COUNT(*), 'show', 'readonly') FROM Tag}}"}""");
    BENCH.execute("DELETE FROM Tag");

    browser.type("name", "late").save();

    assertThat(lamp("name")).isEqualTo("a");
  }

  @Test
  void aRemovedCopyLosesItsHiddenColumnsToo() {
    String elements =
        """
        {"name": "g", "type": "templateGroup", "maxLength": "2"}, {"name": "bulb%d", "containerName_ff": "g"},
        {"name": "tint%d", "containerName_ff": "g", "modeSql": "{{SELECT IF('{{bulb%d:FE:alnumx}}' = 'gas', 'show', 'hidden')}}"}""";
    Form form = BENCH.form("Lamp", elements);
    String copy = form.element("bulb2").orElseThrow().copy().orElseThrow().spec().id();

    BENCH.save(form, "1", "bulb1=led&_removed=" + copy);

    assertThat(lamp("bulb1, bulb2, tint1, tint2")).isEqualTo("led||null|");
  }

  @Test
  void theEnginesParametersFillNoColumn() {
    Form form =
        BENCH.form(
            "Lamp",
            "{\"name\": \"form\"}, {\"name\": \"r\"}, {\"name\": \"random\"}, {\"name\": \"stage\"}");
    for (String key : new String[] {"1", "0"}) {
      try (Visit visit = BENCH.visit()) {
        visit.use(
            new Sip(
                "token",
                Sip.Purpose.LINK,
                "",
                Map.of("form", "Lamp", "r", key, "stage", "linked")));
        Browser browser =
            new Browser(BENCH, new FormLoader().load(new FormCall(form, key, true), visit));
        BENCH.saver().save(browser.submission(), visit);
      }
    }

    assertThat(BENCH.rows("SELECT form, r, random, stage FROM Lamp ORDER BY id"))
        .containsExactly("tall|70|null|linked", "|null||linked");
  }

  @Test
  void aMarkerIsRefusedAtTheFieldThatItCameFrom() {
    assertThat(open(WORDING.formatted(":alnumx")).errors().get("wording"))
        .startsWith("Please use only letters");
    assertThat(open("{\"name\": \"name\", \"value\": \"!!digit!!\"}").errors())
        .containsOnlyKeys("name");
    RestClient client =
        new RestClient(
            BENCH, BENCH.form("Lamp", "{\"name\": \"name\", \"value\": \"{{name::digit}}\"}"));
    assertThat(client.errors("1", "{\"name\": \"Jo\"}")).containsOnlyKeys("name");

    assertThat(BENCH.rows("SELECT name, wording FROM Lamp, Tag"))
        .containsExactly("a|Tea &amp; Cake");
  }

  @Test
  void anUpdateKeepsTheTextThatWouldBecomeAMarker() {
    Form form =
        BENCH.form(
            "Lamp",
            "{\"name\": \"name\", \"dynamicUpdate\": \"yes\", \"value\": \"{{name::alnumx}}\"}");
    try (Visit visit = BENCH.visit()) {
      Field name =
          new FormLoader()
              .update(new FormCall(form, "1", true), Bench.values("name=Jo's"), visit)
              .fields()
              .get(0);

      assertThat(name.widget().value()).isEqualTo("Jo's");
    }
  }

  @Test
  void anUntouchedSlaveValueReachesItsStatementAsItIsStored() {
    BENCH.execute("UPDATE Tag SET wording = ' <b>raw</b> & '");

    open(WORDING.formatted("").replace("\"value\"", "\"encode\": \"none\", \"value\"")).save();

    assertThat(BENCH.rows("SELECT wording FROM Tag")).containsExactly(" <b>raw</b> & ");
  }

  @Test
  void actionsSeeTheNewIdAndNoSlaveAfterItsDeletion() {
    Form form =
        BENCH.form(
            "Lamp",
            NAME
                + """
            {"type": "afterSave", "parameter": ["slaveId = 1", "sqlHonorFormElements = name", "sqlDelete = {{DELETE FROM Tag WHERE id = {{slaveId:V}} }}",
              "sqlAfter = {{INSERT INTO Tag SET lampId = {{r}}, wording = '{{slaveId:V}}' }}"]}""");

    String key = new Browser(BENCH, form, "0").save();

    assertThat(BENCH.rows("SELECT lampId, wording FROM Tag")).containsExactly(key + "|0");
  }

  @Test
  void bytesAreEditedOnlyWhereTheAuthorCallsThemText() {
    Browser browser = open("{\"name\": \"code\"}");
    assertThat(browser.field("code").mode()).isEqualTo(Mode.READONLY);
    browser.type("code", "forged").save();
    assertThat(lamp("code")).isEqualTo("ab");

    open("{\"name\": \"code\", \"parameter\": \"binaryAsText\"}").type("code", "é").save();
    assertThat(lamp("HEX(code)")).isEqualTo("C3A9");
  }

  @Test
  void aChangeOfAnInvisibleColumnMakesASaveStale() {
    BENCH.execute(
        "CREATE TABLE Crate (id INT PRIMARY KEY, memo TEXT INVISIBLE)",
        "INSERT INTO Crate VALUES (1)");
    Browser browser = new Browser(BENCH, BENCH.form("Crate", "{\"name\": \"memo\"}"), "1");
    BENCH.execute("UPDATE Crate SET memo = 'newer'");

    assertThatThrownBy(browser.type("memo", "mine")::save).hasMessageContaining("has changed");
  }

  private static Browser open(String elements) {
    return new Browser(BENCH, BENCH.form("Lamp", elements), "1");
  }

  private static String lamp(String columns) {
    return BENCH.rows("SELECT " + columns + " FROM Lamp WHERE id = 1").get(0);
  }
}
