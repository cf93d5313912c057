package qfq.it.page;

import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.harness.App.eventually;
import static qfq.it.harness.App.sql;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import qfq.it.harness.App;
import qfq.it.harness.Response;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;

/** The app folder, while the server runs. */
class AppFolderIT {
  private final Visitor visitor = new Visitor();
  private final String name = "t" + System.nanoTime();

  @AfterEach
  void removeFiles() throws IOException {
    Files.deleteIfExists(file("pages/%s.qfqr"));
    Files.deleteIfExists(file("forms/%s.json"));
  }

  @Test
  void aPageComesChangesAndGoesAndItsVersionsAreKept() throws IOException {
    App.barePage(name, "10.sql = SELECT 'first'");
    sql("UPDATE QfqPage SET body = REPLACE(body, 'first', 'two') WHERE slug = '" + name + "'");
    eventually(() -> assertThat(visitor.get(name).body()).isEqualTo("two"));

    Files.writeString(
        file("pages/%s.qfqr"),
        "\uFEFF# @access public\r\n# @layout none\r\n10.sql\t= SELECT 'thrée'\r\n",
        StandardCharsets.UTF_16LE);
    eventually(() -> assertThat(visitor.get(name).body()).isEqualTo("thrée"));

    Files.delete(file("pages/%s.qfqr"));
    eventually(() -> assertThat(visitor.get(name).status()).isEqualTo(404));
    assertThat(
            sql(
                "SELECT content FROM QfqHistory WHERE path = 'pages/"
                    + name
                    + ".qfqr' ORDER BY id"))
        .satisfiesExactly(
            first -> assertThat(first).contains("first"),
            second -> assertThat(second).contains("two"),
            third -> assertThat(third).contains("thrée"),
            removal -> assertThat(removal).isEmpty());
  }

  @Test
  void aBrokenPageTellsAdminsWhereAndVisitorsOnlyAReference() throws IOException {
    App.barePage(name, "10.sql = SELECT 1\n10.rbegin = x");
    String mistake =
        "pages/" + name + ".qfqr:4: unknown keyword \"rbegin\". Did you mean \"rbeg\"?";

    Response seen = visitor.get(name);

    assertThat(seen.status()).isEqualTo(500);
    assertThat(seen.body()).doesNotContain("rbegin");
    String reference =
        seen.html().select(".qfq-problem p").text().replaceFirst(".* reference (\\w+).*", "$1");
    assertThat(App.log()).contains(reference + "] " + mistake);
    assertThat(Visitor.admin().get(name).html().select(".qfq-problem").text()).contains(mistake);
    assertThat(visitor.get("people").status()).isEqualTo(200);
  }

  @Test
  void eachMistakeInAFormNamesItsLineUntilItIsMended() {
    Visitor admin = Visitor.admin();
    String form =
        "{\n\"tableName\": \"Shelf\",\n\"FormElement_ff\": [\n{\"name\": \"name\",\n\"mode\": \"required\"}]}";
    App.write("pages/" + name + ".qfqr", "form = " + name);
    Map<String, String> mistakes =
        Map.of(
            form.replace("\"name\",", "\"name\""), ":5: not valid JSON",
            form.replace("mode", "mdoe"), ":5: unknown key \"mdoe\". Did you mean \"mode\"?",
            form.replace("required", "requierd"),
                ":5: unknown mode \"requierd\". Did you mean \"required\"?",
            form.replace("Shelf", "Shelv"),
                ":2 (tableName): unknown table \"Shelv\". Did you mean \"Shelf\"?");

    mistakes.forEach(
        (json, message) -> {
          App.write("forms/" + name + ".json", json);
          eventually(
              () ->
                  assertThat(admin.get(name).html().select(".qfq-problem").text())
                      .contains("forms/" + name + ".json" + message));
        });

    App.write("forms/" + name + ".json", form);
    eventually(
        () -> assertThat(admin.get(name).html().select("input[name=name][required]")).hasSize(1));
  }

  @Test
  void settingsAndMigrationsAreLoadedOnChange() throws IOException {
    Path settings = file("qfq.properties");
    String before = Files.readString(settings);
    try {
      App.write(
          "schema/V9" + name.substring(1) + "__more.sql",
          "CREATE TABLE " + name + " AS SELECT 'migrated' AS state;");
      Files.writeString(
          settings,
          before + "\nfillStoreSystemBySql1 = SELECT 'queried' AS extra\nmaxRequestBytes = 100\n");
      App.barePage(name, "10.sql = SELECT state, ' {{extra:Y}}' FROM " + name);

      eventually(() -> assertThat(visitor.get(name).body()).isEqualTo("migrated queried"));
      assertThat(visitor.post(name, Map.of("a", "x".repeat(98))).status()).isEqualTo(200);
      Response tooLarge = visitor.post(name, Map.of("a", "x".repeat(99)));
      assertThat(tooLarge.status()).isEqualTo(413);
      assertThat(tooLarge.body()).contains("maxRequestBytes");
    } finally {
      Files.writeString(settings, before);
      eventually(
          () ->
              assertThat(visitor.post("stores", Map.of("a", "x".repeat(200))).status())
                  .isEqualTo(200));
    }
  }

  @Test
  void renderBothShowsTheFormAndTheReport() {
    App.write(
        "forms/" + name + ".json",
        "{\"tableName\": \"Shelf\", \"FormElement_ff\": [{\"name\": \"name\"}]}");
    App.barePage(
        name,
        "form = "
            + name
            + "\nr = 1\nrender = {{mode:C:alnumx::single}}\n10.sql = SELECT '<p id=report>{{name:RE}}</p>'");

    eventually(
        () ->
            assertThat(visitor.get(name).html().select("[name=name], #report").eachAttr("value"))
                .containsExactly("Top"));
    assertThat(visitor.get(name).html().select("#report")).isEmpty();
    assertThat(visitor.get(name + "?mode=both").html().select("#report").text()).isEqualTo("Top");
    assertThat(visitor.get(name + "?mode=api").body()).isEmpty();
  }

  private Path file(String pattern) {
    return TestServer.get().appFolder().resolve(pattern.formatted(name));
  }
}
