package qfq.form;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import qfq.form.definition.Form;
import qfq.form.element.Widget;
import qfq.form.load.Field;
import qfq.form.load.FormLoader;
import qfq.form.record.FormCall;
import qfq.store.BrowserSession;
import qfq.store.Visit;

/** What forms show of stored text under {@code strictStoredText}. */
class StrictFormTest {
  private static final String TEXT = "&lt;img src=x&gt;";
  private static final Bench BENCH =
      new Bench(
          "CREATE TABLE Bed (id INT PRIMARY KEY, name VARCHAR(40), kind VARCHAR(40))",
          "INSERT INTO Bed VALUES (1, '<img src=x>', '')");

  @Test
  void aSubrecord() {
    String html =
        fields(
                BENCH.form(
                    "Bed",
                    """
                    {"type": "subrecord", "sql1": "{{!SELECT id AS _id, name AS 'a|nostrip', CONCAT('<b>', TRIM(name), '</b>', id) AS 'b|nostrip', \
                    CONCAT('<i>', name, '</i>!') AS c, CONCAT('p:x|t:', name, '?') AS 'd|link', name AS 'e|_html' FROM Bed}}"}"""))
            .get(0)
            .widget()
            .value();

    assertThat(html)
        .contains(">" + TEXT + "</td>", "<b>" + TEXT + "</b>1", ">" + TEXT + "!<", TEXT + "?</a>")
        .containsOnlyOnce("<img")
        .doesNotContain("qfq_recipes");
  }

  @Test
  void notesLabelsAndItems() {
    List<Field> fields =
        fields(
            BENCH.form(
                "Bed",
                """
                {"type": "note", "label": "{{SELECT UPPER(name) FROM Bed}}", "value": "#!report\\n10.sql = SELECT CONCAT('<b>', name, '</b>', name) FROM Bed"},
                {"name": "kind", "type": "radio", "sql1": "{{!SELECT CONCAT(name, ':', id) FROM Bed}}"}"""));

    assertThat(fields.get(0).toString())
        .contains("&lt;IMG SRC=X&gt;")
        .doesNotContainIgnoringCase("<img");
    assertThat(fields.get(0).widget().value()).isEqualTo("<b>" + TEXT + "</b>" + TEXT);
    assertThat(fields.get(1).widget().choices())
        .containsExactly(new Widget.Choice("<img src=x>:1", TEXT + ":1", false));
  }

  @Test
  void aMultiForm() {
    List<Field> fields =
        fields(
            BENCH.form(
                """
                {"tableName": "Bed", "multiSql": "{{!SELECT id AS _id, CONCAT(name, '<br>', name) AS both_ FROM Bed}}", "FormElement_ff": [{"name": "kind"}]}"""));

    assertThat(withChildren(fields).flatMap(field -> field.widget().choices().stream()))
        .containsOnly(new Widget.Choice("both_", TEXT + "<br>" + TEXT, false));
  }

  private static Stream<Field> withChildren(List<Field> fields) {
    return fields.stream()
        .flatMap(field -> Stream.concat(Stream.of(field), withChildren(field.children())));
  }

  private static List<Field> fields(Form form) {
    try (Visit visit = BENCH.visit("strictStoredText = yes", new BrowserSession())) {
      return new FormLoader().load(new FormCall(form, "1", true), visit).fields();
    }
  }
}
