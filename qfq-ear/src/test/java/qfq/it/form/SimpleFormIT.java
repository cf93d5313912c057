package qfq.it.form;

import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.harness.App.sql;

import java.util.HashMap;
import java.util.Map;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qfq.it.harness.App;
import qfq.it.harness.Response;
import qfq.it.harness.Visitor;

/** Simple forms over plain HTTP, where no script helps or checks. */
class SimpleFormIT {
  static final String ROW =
      "SELECT label, shelfId, grams, lid, tastes, opened, filled, recipe, batch, owner FROM Jar WHERE JarId = ";

  private final Visitor visitor = new Visitor();

  @BeforeEach
  void oneJar() {
    fillShelves();
  }

  static void fillShelves() {
    sql("DELETE FROM Jar");
    sql("INSERT IGNORE INTO Shelf VALUES (1, 'Top'), (2, 'Bottom')");
    sql("INSERT INTO Jar (JarId, shelfId, label, batch) VALUES (5, 1, 'Plum & rum', 'A1')");
  }

  @Test
  void aNewRecordTakesItsSipParametersAndTheNextKey() {
    Response saved =
        save(
            follow("a:contains(New jar)"),
            Map.of("label", " Quince ", "lid", "tin", "filled", "3.9.2026"));

    assertThat(sql(ROW + 6)).containsExactly("Quince|null|null|tin||0|2026-09-03|null|B7|house");
    assertThat(saved.html().select(".qfq-form-title").text()).isEqualTo("Jar Quince");
    assertThat(saved.html().select("[name=filled]").val()).isEqualTo("03.09.2026");
  }

  @Test
  void specialCharactersSurviveAnyNumberOfSaves() {
    String typed = "O'B & <C> 🌱";
    Document form = save(follow("#edit5"), Map.of("label", typed)).html();
    form = save(form, Map.of("label", form.select("[name=label]").val(), "grams", "1")).html();

    assertThat(form.select("[name=label]").val()).isEqualTo(typed);
    assertThat(sql("SELECT label FROM Jar")).containsExactly("O&#039;B &amp; &lt;C&gt; 🌱");
    assertThat(visitor.get("jars").html().select("main p").text()).isEqualTo(typed);
  }

  @Test
  void untouchedValuesStayAsAnotherProgramStoredThem() {
    save(
        follow("#edit5"),
        Map.of("label", "Plum & rum", "grams", "", "recipe", "", "filled", "", "lid", "glass"));

    assertThat(sql(ROW + 5)).containsExactly("Plum & rum|1|null|glass||0|null|null|A1|house");
  }

  @Test
  void aRefusedSaveNamesEachFieldAndKeepsWhatWasTyped() {
    Response refused =
        save(
            follow("#edit5"),
            Map.of(
                "label",
                "",
                "grams",
                "901",
                "filled",
                "31.02.2026",
                "shelfId",
                "9",
                "lid",
                "wax",
                "recipe",
                "Stir <well>"));

    assertThat(refused.status()).isEqualTo(422);
    Document form = refused.html();
    assertThat(form.select(".qfq-field:has(.qfq-field-error:matches(.))").eachAttr("data-name"))
        .containsExactly("label", "shelfId", "grams", "lid", "filled");
    assertThat(form.select(".qfq-form-message").text())
        .contains("Label, Shelf, Grams, Lid, Filled");
    assertThat(form.select("[name=recipe]").val()).isEqualTo("Stir <well>");
    assertThat(form.select("[name=filled]").val()).isEqualTo("31.02.2026");
    assertThat(sql(ROW + 5)).containsExactly("Plum & rum|1|null|cork||0|null|null|A1|house");
  }

  @Test
  void aDuplicateGetsPlainWordsBesideItsField() {
    sql("UPDATE Jar SET label = 'Plum'");

    Response refused = save(follow("a:contains(New jar)"), Map.of("label", "Plum"));

    assertThat(refused.html().select("[data-name=label] .qfq-field-error").text())
        .isEqualTo("Another record already has this value.");
    assertThat(sql("SELECT COUNT(*) FROM Jar")).containsExactly("1");
  }

  @Test
  void onlyWritableElementsAreSaved() {
    save(
        follow("#edit5"),
        Map.of("grams", "7", "owner", "me", "batch", "Z9", "JarId", "99", "r", "99"));

    assertThat(sql(ROW + 5)).containsExactly("Plum & rum|1|7|cork||0|null|null|A1|house");
  }

  @Test
  void aSaveOverAChangedRecordIsRefusedAndNamesTheField() {
    Document form = follow("#edit5");
    sql("UPDATE Jar SET grams = 300");

    Response refused = save(form, Map.of("label", "Mine"));

    assertThat(refused.status()).isEqualTo(409);
    assertThat(refused.html().select(".qfq-form-message").text()).contains("Grams");
    assertThat(sql("SELECT label, grams FROM Jar")).containsExactly("Plum & rum|300");
  }

  @Test
  void aSaveNeedsTheSessionAndItsCsrfToken() {
    Document form = follow("#edit5");

    assertThat(save(form, Map.of("label", "Forged", "_csrf", "guess")).status()).isEqualTo(403);
    Visitor other = new Visitor();
    String ownToken = other.get("jars").html().select("meta[name=qfq-csrf]").attr("content");
    assertThat(submit(other, form, Map.of("label", "Stolen", "_csrf", ownToken)).status())
        .isEqualTo(410);
    assertThat(sql("SELECT label FROM Jar")).containsExactly("Plum & rum");
  }

  @Test
  void aNoteReadsTheStoresOfTheTable() {
    assertThat(follow("#edit5").select("[data-name=about] .qfq-text").html())
        .isEqualTo("<i>enum('tin','cork','glass')</i> cork cork");
  }

  @Test
  void aMissingSipParameterIsNamedToAdmins() {
    Visitor admin = Visitor.admin();

    Response page =
        admin.get(admin.get("jars").html().expectFirst("a:contains(No batch)").attr("href"));

    assertThat(page.html().select(".qfq-problem").text()).contains("forms/jar.json:5", "\"batch\"");
  }

  @Test
  void permitSipRefusesARecordFromTheUrlOrFromAnotherPagesSip() {
    String sip =
        visitor.get("jars").html().expectFirst("#edit5").attr("href").replaceFirst(".*\\?", "");

    assertThat(visitor.get("jar-by-url?r=5").status()).isEqualTo(403);
    assertThat(visitor.get("jar-by-url?" + sip).status()).isEqualTo(403);
  }

  @ParameterizedTest
  @CsvSource({"always,200,200", "logged_in,303,200", "logged_out,200,403", "never,403,403"})
  void permitEditChangedBySqlComesIntoForce(String permit, int anonymous, int signedIn) {
    Visitor admin = Visitor.admin();
    try {
      sql("UPDATE Form SET permitEdit = '" + permit + "' WHERE name = 'jar'");
      App.eventually(
          () -> {
            assertThat(visitor.withoutRedirects().get("jar-by-url?r=5").status())
                .isEqualTo(anonymous);
            assertThat(admin.get("jar-by-url?r=5").status()).isEqualTo(signedIn);
          });
    } finally {
      sql("UPDATE Form SET permitEdit = 'sip' WHERE name = 'jar'");
      App.eventually(
          () -> {
            assertThat(visitor.withoutRedirects().get("jar-by-url?r=5").status()).isEqualTo(403);
            assertThat(admin.get("jar-by-url?r=5").status()).isEqualTo(403);
            assertThat(follow("#edit5").select(".qfq-form")).hasSize(1);
          });
    }
  }

  @Test
  void aDeleteLinkAsksOnGetAndDeletesOnPost() {
    Document question = follow("#shelf2");
    assertThat(sql("SELECT COUNT(*) FROM Shelf")).containsExactly("2");
    assertThat(visitor.post(question.location(), Map.of()).status()).isEqualTo(403);

    Response done = visitor.submit(question.expectFirst("main form"), Map.of());

    assertThat(done.uri().getPath()).isEqualTo("/qfq/jars");
    assertThat(sql("SELECT id FROM Shelf")).containsExactly("1");
  }

  @Test
  void aRecordThatOthersReferToIsNotDeleted() {
    Response refused = visitor.submit(follow("#shelf1").expectFirst("main form"), Map.of());

    assertThat(refused.status()).isEqualTo(409);
    assertThat(refused.html().select(".qfq-problem").text())
        .contains("Other records still refer to this one.");
  }

  private Document follow(String link) {
    return visitor.get(visitor.get("jars").html().expectFirst(link).attr("href")).html();
  }

  private Response save(Document page, Map<String, String> fields) {
    return submit(visitor, page, fields);
  }

  private static Response submit(Visitor sender, Document page, Map<String, String> fields) {
    Element form = page.expectFirst("form.qfq-form");
    Map<String, String> all = new HashMap<>(fields);
    form.select("input[checked]").forEach(box -> all.putIfAbsent(box.attr("name"), box.val()));
    all.put(form.expectFirst("[data-reference=save]").attr("name"), "");
    return sender.submit(form, all);
  }
}
