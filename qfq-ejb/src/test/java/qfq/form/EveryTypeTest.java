package qfq.form;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import qfq.TestEngine;
import qfq.app.AppFile;
import qfq.check.Checker;
import qfq.endpoint.RestClient;
import qfq.form.definition.Form;
import qfq.generate.Generator;
import qfq.sql.Column;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.type.FloatType;
import qfq.store.BrowserSession;
import qfq.store.Sip;
import qfq.store.Visit;
import qfq.text.JsonText;

/** Each row of {@code every-type.sql}, through generated forms and through plain ones. */
class EveryTypeTest {
  private static final Bench BENCH = new Bench(TestEngine.resource("every-type.sql").split(";\n"));
  private static final Map<AppFile, String> FILES = generate();

  static Stream<String> tables() {
    return Stream.of(
        "numbers",
        "moments",
        "texts",
        "choices",
        "bytes",
        "attributes",
        "versioned",
        "textkeys",
        "bytekeys",
        "pairkeys");
  }

  @ParameterizedTest
  @MethodSource("tables")
  void eachEditButtonChangesOneFieldOfItsOwnRow(String table) {
    for (Form form : List.of(generated(table), plain(table))) {
      List<String> others = bytes(form, false);
      List<String> keys = keysInList(table);
      List<String> names = BENCH.rows("SELECT name FROM " + table);

      for (String key : keys) {
        Browser browser = new Browser(BENCH, form, key);
        String name = browser.field("name").widget().value();
        assertThat(browser.type("name", name + "x").errors()).as(name).isEmpty();
      }

      assertThat(bytes(form, false)).isEqualTo(others);
      assertThat(BENCH.rows("SELECT name FROM " + table))
          .containsExactlyInAnyOrderElementsOf(names.stream().map(name -> name + "x").toList());
    }
  }

  @ParameterizedTest
  @MethodSource("tables")
  void aSaveWithoutAChangeSendsNoUpdate(String table) {
    BENCH.execute(
        "CREATE TRIGGER unwanted BEFORE UPDATE ON "
            + table
            + " FOR EACH ROW SIGNAL SQLSTATE '45000'");
    try {
      for (Form form : List.of(generated(table), plain(table))) {
        List<String> before = bytes(form, true);
        RestClient client = new RestClient(BENCH, form);

        for (String key : keysInList(table)) {
          Browser browser = new Browser(BENCH, form, key);
          String body = client.get("name = " + Sql.literal(browser.field("name").widget().value()));
          assertThat(browser.errors()).as(body).isEmpty();
          assertThat(client.errors(key, body)).as(body).isEmpty();
        }

        assertThat(bytes(form, true)).isEqualTo(before);
      }
    } finally {
      BENCH.execute("DROP TRIGGER unwanted");
    }
  }

  @Test
  void restGivesEachTypeInItsOwnForm() {
    assertThat(get("texts", 3, "doc")).isEqualTo("{\"b\":1.50,\"a\":[]}");
    assertThat(get("texts", 4, "doc")).isEqualTo("{\"q\":\"a &amp; \\\"b\\\" <c>\"}");
    assertThat(get("bytes", 1, "varying_")).isEqualTo("\"AP+A/kE=\"");
    assertThat(get("bytes", 1, "tiny")).isEqualTo("\"eCcwMCc=\"");
    assertThat(get("bytes", 1, "spot")).isEqualTo("\"AAAAAAEBAAAAAAAAAAAA+D8AAAAAAAAAwA==\"");
    assertThat(get("numbers", 2, "many")).isEqualTo("18446744073709551615");
    assertThat(get("numbers", 1, "price")).isEqualTo("0.50");
    assertThat(get("choices", 4, "kind")).isEqualTo("\"R&amp;D\"");
    assertThat(get("choices", 3, "raw")).isEqualTo("\"B\"");
    assertThat(get("moments", 3, "exact")).isEqualTo("\"0000-01-01 10:00:00.000000\"");
  }

  @Test
  void theCheckerIsSilentAndTheGeneratorNamesWhatItLeavesOut() {
    try (Visit visit = BENCH.visit("strictStoredText = yes", new BrowserSession())) {
      assertThat(new Checker(FILES, visit, database -> true).all()).isEmpty();
      assertThat(
              new Generator(visit.sql(), Databases.PRIMARY, Map.of()).warnings(tables().toList()))
          .containsExactly(
              "bytes.picture needs a value, and the form has no input for it. A new record gets an empty one.",
              "bytekeys.id needs a value, and the form has no input for it. A new record is refused unless a trigger sets it.");
    }
  }

  @Test
  void aGeneratedFormLeavesAnEmptyDefaultToTheDatabase() {
    BENCH.execute(
        "CREATE TABLE blanks (id INT AUTO_INCREMENT PRIMARY KEY, a VARCHAR(9) DEFAULT '', b VARCHAR(9))");
    try (Visit visit = BENCH.visit()) {
      String json =
          new Generator(visit.sql(), Databases.PRIMARY, Map.of())
              .generate(List.of("blanks"))
              .get(AppFile.form("blanks"));
      new Browser(BENCH, BENCH.form(json), "0").save();
    }

    assertThat(BENCH.rows("SELECT a, b FROM blanks")).containsExactly("|null");
  }

  private static String get(String table, int id, String column) {
    return JsonText.parse(new RestClient(BENCH, plain(table)).get("id = " + id), 64)
        .asJsonObject()
        .get(column)
        .toString();
  }

  private static Form generated(String table) {
    return BENCH.form(FILES.get(AppFile.form(table)));
  }

  /** As an author would write it in a hurry: an element for each column, with every default. */
  private static Form plain(String table) {
    List<String> elements = new ArrayList<>();
    for (Column column : generated(table).table().columns()) {
      String type =
          switch (column.kind()) {
            case DATE, DATETIME, TIME -> column.kind().name().toLowerCase();
            case ENUM -> "radio";
            case SET, BIT -> "checkbox";
            default -> column.type().equals("tinyint(1)") ? "checkbox" : "text";
          };
      elements.add("{\"name\": \"" + column.name() + "\", \"type\": \"" + type + "\"}");
    }
    return BENCH.form(table, String.join(",", elements));
  }

  private static List<String> keysInList(String table) {
    BrowserSession session = new BrowserSession();
    try (Visit visit = BENCH.visit("", session)) {
      List<String> keys = new ArrayList<>();
      for (Element row :
          Jsoup.parse(TestEngine.render(FILES.get(AppFile.page(table)), visit))
              .select("tbody tr")) {
        String token = row.expectFirst("a").attr("href").replaceFirst(".*s=", "");
        keys.add(session.sips().find(Sip.Purpose.LINK, token).orElseThrow().parameters().get("r"));
      }
      return keys;
    }
  }

  /** The bytes of each row. A row's start in a versioned table moves with its name. */
  private static List<String> bytes(Form form, boolean withName) {
    String columns =
        form.table().columns().stream()
            .filter(column -> withName || !List.of("name", "since").contains(column.name()))
            .map(
                column ->
                    "HEX(CONCAT("
                        + Sql.name(column.name())
                        + (column.family() instanceof FloatType ? " * 1e0))" : "))"))
            .collect(Collectors.joining(", "));
    return BENCH.rows("SELECT " + columns + " FROM " + form.table().quotedName()).stream()
        .sorted()
        .toList();
  }

  private static Map<AppFile, String> generate() {
    try (Visit visit = BENCH.visit()) {
      return new Generator(visit.sql(), Databases.PRIMARY, Map.of()).generate(tables().toList());
    }
  }
}
