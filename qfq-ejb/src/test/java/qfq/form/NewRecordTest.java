package qfq.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import qfq.endpoint.RestClient;
import qfq.form.definition.Form;

/** Defaults and keys of a record that is inserted. */
class NewRecordTest {
  private static final Bench BENCH = new Bench();
  private static final String NAME = "{\"name\": \"name\"}";
  private static final String ID_AND_NAME = "{\"name\": \"id\"}, " + NAME;

  @Test
  void anInputThatIsLeftAloneGivesTheColumnItsDefault() {
    BENCH.execute(
        """
        CREATE TABLE Asset (id INT AUTO_INCREMENT PRIMARY KEY INVISIBLE, ref UUID NOT NULL DEFAULT UUID(), slug VARCHAR(9) DEFAULT (CONCAT('n-', 1 + 1)),
          mood VARCHAR(9) DEFAULT '😀', face CHAR NOT NULL DEFAULT '😀', lit TINYINT DEFAULT 2, due DATETIME DEFAULT '2026-01-01 10:00:45', doc JSON,
          sold ENUM('yes', 'no') NOT NULL) CHARSET utf8mb4""");
    Form form =
        BENCH.form(
            "Asset",
            """
            {"name": "ref"}, {"name": "slug", "parameter": "emptyMeansNull"}, {"name": "mood"}, {"name": "face"}, {"name": "lit", "type": "checkbox"},
            {"name": "due", "type": "datetime"}, {"name": "doc"}, {"name": "sold", "type": "checkbox"}""");

    assertThat(new Browser(BENCH, form, "0").save()).isEqualTo("1");

    assertThat(
            BENCH.rows(
                "SELECT LENGTH(CONCAT(ref)), slug, mood, face, lit, due, doc, sold FROM Asset"))
        .containsExactly("36|n-2|😀|😀|2|2026-01-01 10:00:45|null|no");
  }

  @Test
  void aTriggerMaySetTheKey() {
    BENCH.execute(
        "CREATE TABLE Ticket (id CHAR(9) PRIMARY KEY, name TEXT)",
        "CREATE TRIGGER ticket BEFORE INSERT ON Ticket FOR EACH ROW SET NEW.id = CONCAT('t-', NEW.name)",
        "CREATE TABLE Stub (id INT PRIMARY KEY, name TEXT)",
        "CREATE TRIGGER stub BEFORE INSERT ON Stub FOR EACH ROW SET NEW.name = UPPER(NEW.name)",
        "CREATE TABLE Slip (id INT PRIMARY KEY, name TEXT)",
        "CREATE TRIGGER slip BEFORE INSERT ON Slip FOR EACH ROW IF IFNULL(NEW.id, 0) = 0 THEN SET NEW.id = 500; END IF");

    assertThat(BENCH.save(BENCH.form("Ticket", ID_AND_NAME), "0", "id=&name=a")).isEqualTo("t-a");
    assertThat(BENCH.save(BENCH.form("Stub", NAME), "0", "name=a")).isEqualTo("1");
    assertThat(BENCH.save(BENCH.form("Stub", NAME), "0", "name=b")).isEqualTo("2");
    assertThat(BENCH.save(BENCH.form("Slip", NAME), "0", "name=a")).isEqualTo("500");
  }

  @Test
  void aPlainTextElementTakesADateAsPeopleTypeIt() {
    BENCH.execute("CREATE TABLE Diary (id INT AUTO_INCREMENT PRIMARY KEY, day DATE)");
    for (String day : new String[] {"1.2.2027", "01.02.69", "70-02-01"}) {
      BENCH.save(BENCH.form("Diary", "{\"name\": \"day\"}"), "0", "day=" + day);
    }

    assertThat(BENCH.rows("SELECT day FROM Diary"))
        .containsExactly("2027-02-01", "2069-02-01", "1970-02-01");
  }

  @Test
  void aKeyOfZeroIsStoredAndHasASpellingThatIsNotNew() {
    BENCH.execute(
        "CREATE TABLE Bin (id INT PRIMARY KEY, name TEXT)", "INSERT INTO Bin VALUES (4, 'old')");
    Form form = BENCH.form("Bin", ID_AND_NAME);

    String key = new Browser(BENCH, form, "0").type("id", "0").save();
    new Browser(BENCH, form, key).type("name", "zero").save();
    new Browser(BENCH, form, "0").type("name", "next").save();

    assertThat(key).isEqualTo("00");
    assertThat(BENCH.rows("SELECT * FROM Bin")).containsExactly("0|zero", "4|old", "5|next");
  }

  @Test
  void aKeyThatOnlyLooksLikeAnotherOpensNothing() {
    BENCH.execute(
        "CREATE TABLE Rate (id DECIMAL(4,1) PRIMARY KEY, name TEXT)",
        "INSERT INTO Rate VALUES (0, 'none'), (7, 'seven')");
    Form form = BENCH.form("Rate", NAME);

    assertThatThrownBy(() -> BENCH.load(form, "7x")).hasMessageContaining("does not exist");
    assertThatThrownBy(() -> BENCH.load(form, "x")).hasMessageContaining("does not exist");
  }

  @Test
  void aColumnWithoutAnyEmptyValueIsAskedFor() {
    BENCH.execute(
        "CREATE TABLE Site (id INT AUTO_INCREMENT PRIMARY KEY, name TEXT, spot POINT NOT NULL, doc JSON NOT NULL)");

    assertThat(new Browser(BENCH, BENCH.form("Site", "{\"name\": \"doc\"}"), "0").errors())
        .containsOnlyKeys("doc");
    assertThatThrownBy(() -> BENCH.save(BENCH.form("Site", "{\"name\": \"doc\"}"), "0", "doc=[]"))
        .hasMessage("A new record needs a value for spot.");
  }

  @Test
  void restTakesJsonAsAValueOrAsItsText() {
    BENCH.execute(
        "CREATE TABLE Doc (id INT AUTO_INCREMENT PRIMARY KEY, j JSON, n INT CHECK (n > 0))");
    RestClient client =
        new RestClient(BENCH, BENCH.form("Doc", "{\"name\": \"j\"}, {\"name\": \"n\"}"));

    for (String value :
        new String[] {"{\"a\": \"<&>\"}", "\"{\\\"a\\\": 1}\"", "\"12\"", "true", "null"}) {
      client.put("0", "{\"j\": " + value + "}");
    }

    assertThat(BENCH.rows("SELECT IFNULL(j, 'NULL') FROM Doc"))
        .containsExactly("{\"a\":\"<&>\"}", "{\"a\": 1}", "\"12\"", "true", "NULL");
    assertThat(client.errors("0", "{\"j\": \"{a\"}"))
        .containsEntry("j", "Please enter valid JSON.");
    assertThat(client.errors("0", "{\"n\": 0}")).containsOnlyKeys("n");
  }
}
