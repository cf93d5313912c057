package qfq.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.TestEngine;
import qfq.app.AppFile;
import qfq.check.Checker;
import qfq.form.Bench;
import qfq.form.definition.Form;
import qfq.form.record.FormCall;
import qfq.sql.Databases;
import qfq.store.BrowserSession;
import qfq.store.Sip;
import qfq.store.Store;
import qfq.store.StoreKind;
import qfq.store.Visit;

class GeneratorTest {
  private static final Bench BENCH =
      new Bench(TestEngine.resource("orchard.sql").strip().split(";\n"));
  private static final Map<AppFile, String> FILES = generate(List.of());

  @Test
  void eachTableGetsAListAndThoseWithAKeyAForm() {
    assertThat(FILES.keySet().stream().map(AppFile::path))
        .containsExactly(
            "forms/crate-tree.json",
            "forms/fruit-tree.json",
            "forms/login-2.json",
            "forms/picker.json",
            "forms/sales-crate.json",
            "pages/crate-tree.qfqr",
            "pages/fruit-tree.qfqr",
            "pages/home.qfqr",
            "pages/login-2.qfqr",
            "pages/picker.qfqr",
            "pages/sales-crate.qfqr",
            "pages/tall.qfqr");
  }

  @Test
  void theCheckerIsSilentOnAllTablesAndOnSome() {
    try (Visit visit = BENCH.visit()) {
      assertThat(new Checker(FILES, visit, database -> true).all()).isEmpty();
      assertThat(new Checker(generate(List.of("Picker")), visit, database -> true).all()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "picker; Picker; FirstName=Zoë&LastName=O'Hara %26 <Co>&ReportsTo=1&Hired=2021-03-04; LastName=Lee",
        "fruit-tree; fruit_tree; name=Oak&altitude=0&kind=pear %26 quince&pests=scab&height=1.5&planter=1&healthy=0; altitude=-3",
        "sales-crate; `Sales crate`; code=x y&Größe in l=3; Größe in l=4",
        "crate-tree; CrateTree; code=a,b|c%26d\\e&tree_no=8; tree_no=9",
        "login-2; login; at=08:15:30; at=09:00:00"
      })
  void aRecordIsAddedEditedAndDeleted(String name, String table, String added, String edit) {
    Form form = BENCH.form(FILES.get(AppFile.form(name)));
    List<String> before = rows(table);
    BENCH.load(form, "0");
    String key = BENCH.save(form, "0", added);
    List<String> afterAdding = rows(table);
    BENCH.load(form, key);
    key = BENCH.save(form, key, edit);
    assertThat(afterAdding).hasSize(before.size() + 1);
    assertThat(rows(table)).hasSameSizeAs(afterAdding).isNotEqualTo(afterAdding);
    try (Visit visit = BENCH.visit()) {
      BENCH.saver().delete(new FormCall(form, key, true), visit);
    }
    assertThat(rows(table)).isEqualTo(before);
  }

  @Test
  void textIsStoredAsTypedAndAnEmptyOptionalValueAsNull() {
    String key =
        BENCH.save(
            BENCH.form(FILES.get(AppFile.form("fruit-tree"))),
            "0",
            "name=O'Hara %26 <Co>&altitude=1&kind=apple&order=&healthy=&planter=");
    assertThat(
            BENCH.rows(
                "DELETE FROM fruit_tree WHERE tree_no = "
                    + key
                    + " RETURNING name, `order`, healthy, planter"))
        .containsExactly("O'Hara & <Co>|null|null|null");
  }

  @Test
  void aSmallParentIsASelectAndALargeOneATypeahead() {
    Form form = BENCH.form(FILES.get(AppFile.form("crate-tree")));
    assertThat(form.element("code").orElseThrow().spec().type()).isEqualTo("select");
    assertThat(form.element("tree_no").orElseThrow().spec().parameters().has("typeAheadSql"))
        .isTrue();
    assertThat(BENCH.errors(form, "0", "code=a,b|c%26d\\e&tree_no=999"))
        .containsOnlyKeys("tree_no");
  }

  @Test
  void eachReferenceToATableIsASubrecordOfItsForm() {
    assertThat(
            BENCH.form(FILES.get(AppFile.form("picker"))).elements().stream()
                .filter(element -> element.spec().type().equals("subrecord"))
                .map(element -> element.spec().columns().text("label")))
        .containsExactlyInAnyOrder(
            "Picker (reports to)", "Fruit tree (planter)", "Fruit tree (pruner)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "'';'';Tree 001;25",
        "'';2;Tree 026;25",
        "'';99;Tree 101;20",
        "'';x;Tree 001;25",
        "'';0;Tree 001;25",
        "tree 11;1;Tree 110;10",
        "Root;5;Tree 101;20"
      })
  void theListSearchesAndPages(String search, String page, String first, int rows) {
    Document list = list("fruit-tree", search, page);
    assertThat(list.select("tbody tr")).hasSize(rows);
    assertThat(list.expectFirst("tbody td").text()).isEqualTo(first);
  }

  @ParameterizedTest
  @ValueSource(strings = {"%", "' OR 1=1 -- ", "🍎", "hush"})
  void aSearchIsOnlyTextAndFindsNoPassword(String search) {
    assertThat(list("picker", search, "1").text()).contains("Nothing was found.");
  }

  @Test
  void aComputedCaptionPrintsAsText() {
    assertThat(list("crate-tree", "", "").text()).contains("a,b|c&d\\e");
    BENCH.execute("UPDATE Picker SET ReportsTo = 1 WHERE PickerId = 1");
    Document list = list("picker", "", "");
    assertThat(list.text()).contains("Ada <b>Root</b>").doesNotContain("hush");
    assertThat(list.select("td b")).isEmpty();
  }

  @Test
  void theListLinksToARecordWhateverItsKeyHolds() {
    BrowserSession session = new BrowserSession();
    try (Visit visit = BENCH.visit("", session)) {
      String link =
          Jsoup.parse(TestEngine.render(FILES.get(AppFile.page("crate-tree")), visit))
              .expectFirst("tbody a")
              .attr("href");
      String key =
          session
              .sips()
              .find(Sip.Purpose.LINK, link.replaceFirst(".*s=", ""))
              .orElseThrow()
              .parameters()
              .get("r");
      assertThat(BENCH.form(FILES.get(AppFile.form("crate-tree"))).records(visit).find(key))
          .isPresent();
    }
  }

  @Test
  void aFormOfAnotherTableKeepsItsName() {
    try (Visit visit = BENCH.visit()) {
      Map<AppFile, String> existing = Map.of(AppFile.form("Picker"), "{\"tableName\": \"login\"}");
      assertThat(new Generator(visit.sql(), Databases.PRIMARY, existing).tables().get("Picker"))
          .containsExactly(AppFile.page("picker-2"), AppFile.form("picker-2"));
    }
  }

  @Test
  void anUnknownTableGetsASuggestion() {
    assertThatThrownBy(() -> generate(List.of("Pickr")))
        .hasMessage("unknown table \"Pickr\". Did you mean \"Picker\"?");
  }

  private static List<String> rows(String table) {
    return BENCH.rows("SELECT * FROM " + table).stream().sorted().toList();
  }

  private static Document list(String slug, String search, String page) {
    try (Visit visit = BENCH.visit()) {
      visit.stores().fill(StoreKind.CLIENT, Store.of(Map.of("q", search, "page", page)));
      return Jsoup.parse(TestEngine.render(FILES.get(AppFile.page(slug)), visit));
    }
  }

  private static Map<AppFile, String> generate(List<String> tables) {
    try (Visit visit = BENCH.visit()) {
      Generator generator = new Generator(visit.sql(), Databases.PRIMARY, Map.of());
      return generator.generate(tables.isEmpty() ? generator.tables().keySet() : tables);
    }
  }
}
