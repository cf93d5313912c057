package qfq.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qfq.form.definition.Form;
import qfq.form.load.Field;
import qfq.form.load.FormLoader;
import qfq.form.record.FormCall;
import qfq.form.record.Forward;
import qfq.form.save.StaleRecord;
import qfq.form.save.Submission;
import qfq.store.BrowserSession;
import qfq.store.Sip;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;

class ContainersTest {
  private static final Bench BENCH =
      new Bench(
          "CREATE TABLE Kid (id INT AUTO_INCREMENT PRIMARY KEY, name VARCHAR(40) NOT NULL, toy1 VARCHAR(9) NOT NULL, toy2 VARCHAR(9) NOT NULL, toy3 VARCHAR(9) NOT NULL)",
          "CREATE TABLE Book (id INT AUTO_INCREMENT PRIMARY KEY, kidId INT, title VARCHAR(80), sequelOf INT NOT NULL DEFAULT 0, ord INT)");

  @BeforeEach
  void twoKids() {
    BENCH.execute(
        "DELETE FROM Kid",
        "DELETE FROM Book",
        "DELETE FROM Clipboard",
        "INSERT INTO Kid VALUES (1, 'Al', 'a', 'b', ''), (2, 'Bo', '', '', '')",
        "INSERT INTO Book VALUES (1, 1, 'One', 0, 1), (2, 1, 'Two', 1, 2), (3, 1, 'Three', 2, 3)");
  }

  @Test
  void requiredElementOfAHiddenPillNeitherBlocksNorChanges() {
    Form form =
        BENCH.form(
            "Kid",
            """
        {"name": "p", "type": "pill", "modeSql": "{{SELECT 'hidden'}}"}, {"name": "name", "mode": "required", "containerName_ff": "p"}, {"name": "toy3"}""");
    BENCH.save(form, "1", "name=&toy3=c");
    assertThat(BENCH.rows("SELECT name, toy3 FROM Kid WHERE id = 1")).containsExactly("Al|c");
  }

  @Test
  void removedCopyIsEmptiedAndAnUnusedOneIsNotRequired() {
    Form form =
        BENCH.form(
            "Kid",
            """
        {"name": "g", "type": "templateGroup", "maxLength": "3"}, {"name": "toy%d", "label": "Toy %d", "mode": "required", "containerName_ff": "g"}""");
    List<Field> copies = BENCH.load(form, "1").fields().get(0).children();
    assertThat(copies)
        .extracting(copy -> copy.widget().attribute("unused") + copy.children().get(0).label())
        .containsExactly("Toy 1", "Toy 2", "yesToy 3");
    BENCH.save(form, "1", "toy1=x&_removed=" + copies.get(1).id());
    assertThat(BENCH.rows("SELECT toy1, toy2, toy3 FROM Kid WHERE id = 1")).containsExactly("x||");
  }

  @Test
  void removingTheMiddleSlaveLeavesTheOthersIntact() {
    Form form =
        BENCH.form(
            "Kid",
            """
        {"name": "g", "type": "templateGroup"},
        {"name": "title%d", "containerName_ff": "g", "value": "{{!SELECT title FROM Book WHERE kidId = {{id:R}} ORDER BY id}}"},
        {"type": "afterSave", "containerName_ff": "g", "parameter": [
          "slaveId = {{SELECT id FROM Book WHERE kidId = {{id:R}} ORDER BY id LIMIT %D,1}}",
          "sqlUpdate = {{UPDATE Book SET title = CONCAT('{{title%d:F}}', DATE_FORMAT('2020-03-09', ' %d.%m')) WHERE id = {{slaveId}} }}",
          "sqlHonorFormElements = title%d", "sqlDelete = {{DELETE FROM Book WHERE id = {{slaveId}} }}"]}""");
    String second = BENCH.load(form, "1").fields().get(0).children().get(1).id();
    BENCH.save(form, "1", "title1=One&title3=Three&_removed=" + second);
    assertThat(BENCH.rows("SELECT id, title FROM Book"))
        .containsExactly("1|One 09.03", "3|Three 09.03");
  }

  @Test
  void multiFormSavesOnlySelectedRowsWithTheirSlaves() {
    Form form =
        BENCH.form(
            """
        {"tableName": "Kid", "multiSql": "{{!SELECT id AS _id, name FROM Kid WHERE id > 1}}", "FormElement_ff": [{"name": "toy1"},
          {"name": "gift", "parameter": "sqlInsert = {{INSERT INTO Book SET kidId = {{id:P}}, title = '{{gift:F}} for {{name:P}}'}}"}]}""");
    String version = BENCH.load(form, "0").version();
    Submission submission =
        new Submission(
            new FormCall(form, "0", true),
            Bench.values("toy1-1=no&toy1-2=yes&gift-2=Atlas"),
            version);
    BENCH.save(submission, new BrowserSession());
    assertThat(BENCH.rows("SELECT toy1 FROM Kid")).containsExactly("a", "yes");
    assertThat(BENCH.rows("SELECT title FROM Book WHERE kidId = 2"))
        .containsExactly("Atlas for Bo");
    assertThatThrownBy(() -> BENCH.save(submission, new BrowserSession()))
        .isInstanceOf(StaleRecord.class);
  }

  @Test
  void pasteCopiesChildrenAndTranslatesTheirReferences() {
    Form form =
        BENCH.form(
            "Clipboard",
            """
        {"name": "idSrc"}, {"name": "cookie", "type": "extra", "value": "{{cookieQfq:C:alnumx}}"},
        {"name": "kid", "type": "paste", "sql1": "{{!SELECT {{id:P}} AS id, 'Twin' AS name}}", "parameter": "recordDestinationTable = Kid"},
        {"type": "paste", "sql1": "{{!SELECT id, {{kid:P}} AS kidId FROM Book WHERE kidId = {{id:P}} }}",
         "parameter": ["recordDestinationTable = Book", "translateIdColumn = sequelOf"]}""");
    BENCH.execute("INSERT INTO Clipboard (cookie, idSrc) VALUES ('another session', 2)");
    try (Visit visit = BENCH.visit()) {
      visit.stores().put(StoreKind.CLIENT, "cookieQfq", Value.stored(visit.session().publicId()));
      BENCH
          .saver()
          .save(new Submission(new FormCall(form, "0", true), Bench.values("idSrc=1"), ""), visit);
    }
    assertThat(BENCH.rows("SELECT name, toy1 FROM Kid WHERE id > 2")).containsExactly("Twin|a");
    assertThat(
            BENCH.rows(
                "SELECT b.title, a.title AS first FROM Book b JOIN Book a ON a.id = b.sequelOf AND a.kidId = b.kidId WHERE b.kidId > 2 ORDER BY b.id"))
        .containsExactly("Two|One", "Three|Two");
  }

  @Test
  void subrecordAppliesItsColumnOptionsAndKeepsDataInert() {
    BENCH.execute(
        "DELETE FROM Book WHERE id > 1",
        "UPDATE Book SET title = '<img src=x onerror=y>Long|t:title'");
    Form form =
        BENCH.form(
            "Kid",
            """
        {"type": "subrecord", "subrecordOption": "edit", "parameter": ["form = book", "detail = id:kidId,&7:shelf,ord:place"], "sql1":
         "{{!SELECT id AS _id, ord AS _ord, title AS 'Cut|4', CONCAT('<b>', title, '</b>') AS 'Raw|nostrip', CONCAT('p:x|t:', title) AS 'Go|link', 'a@example.org' AS mailto, 'danger' AS _rowClass, title AS _rowTitle FROM Book}}"}""");
    try (Visit visit = BENCH.visit()) {
      String html =
          new FormLoader()
              .load(new FormCall(form, "1", true), visit)
              .fields()
              .get(0)
              .widget()
              .value();
      assertThat(html)
          .contains("class=\"danger\"", ">Long…<", "<b>&lt;img", "href=\"/qfq/x\"")
          .doesNotContain("<img src=x", "onerror=\"", "_ord");
      assertThat(
              visit
                  .session()
                  .sips()
                  .find(Sip.Purpose.LINK, html.replaceFirst(".*?\\?s=(\\w+).*", "$1"))
                  .orElseThrow()
                  .parameters())
          .isEqualTo(Map.of("form", "book", "r", "1", "kidId", "1", "shelf", "7", "place", "1"));
    }
    assertThat(BENCH.load(form, "0").fields().get(0).widget().value())
        .contains("Save this record first.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "auto;x;STAY ",
        "close;;CLOSE ",
        "url;;STAY ",
        "url;?id=list&k={{id:R}};GO /qfq/list?k=1",
        "url;url-skip-history|/qfq/list;REPLACE /qfq/list",
        "url;close;CLOSE ",
        "url;https://example.org/?n={{name:R}};GO https://example.org/?n=Al"
      })
  void forwardFollowsModeAndPage(String mode, String page, String expected) {
    Form form =
        BENCH.form(
            "{\"tableName\": \"Kid\", \"forwardMode\": \"%s\", \"forwardPage\": \"%s\"}"
                .formatted(mode, page == null ? "" : page));
    try (Visit visit = BENCH.visit()) {
      Forward forward =
          BENCH
              .saver()
              .save(
                  new Submission(new FormCall(form, "1", true), Map.of(), ""), visit, Forward::of);
      assertThat((forward.kind() + " " + forward.url()).strip()).isEqualTo(expected);
    }
  }
}
