package qfq.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Document;
import qfq.TestEngine;
import qfq.store.Store;
import qfq.store.StoreKind;
import qfq.store.Visit;
import qfq.text.Html;

/** Whatever a browser value holds, the statement's structure and the page's elements stay. */
class ValuesStayValuesTest {
  private static final String PAGE =
      """
      10 {
        sql = SELECT '{{q:C:all}}', "<b title='{{q:C:all:-}}'>", UPPER({{q:C:all}}), '</b>', '{{q:C:all}}' AS '_+i',
          CONCAT('<u>', REVERSE('{{q:C:all}}'), '</u>') AS mixed, '{{q:C:all}}' AS '_=kept', '{{q:C:all}}' AS _html,
          'p:test&a={{q:C:all}}|t:x{{q:C:all}}|o:x{{q:C:all}}|q:x{{q:C:all}}|A:data-a="{{q:C:all}}"' AS _link,
          1 AS '_+s title="{{short:C:all}}"'
        head = <p title="{{q:C:all}}" lang='{{q:C:all}}' dir={{q:C:all}} id="p">{{q:C:all}}<!-- {{q:C:all}} --></p>
               <script>f("{{q:C:all}}", {{q:C:all}})</script><style>a { color: {{q:C:all}} }</style>
        tail = {{mixed:R::-}}{{kept:U::-}}{{SELECT '{{q:C:all}}'}}{{u:/a?b={{q:C:all}}|t:x{{q:C:all}} AS link}}
        10.sql = SELECT CONCAT('<em>', x, '</em>'), '{{mixed:R}}' FROM (SELECT '{{kept:U}}' AS x) AS t
      }
      """;

  @Provide
  Arbitrary<String> hostile() {
    Arbitrary<String> pieces =
        Arbitraries.of(
            "'",
            "\"",
            "`",
            "\\",
            "\\'",
            "--",
            "-- ",
            "#",
            "/*",
            "*/",
            ";",
            " OR 1=1",
            " UNION SELECT 1",
            ",",
            "(",
            ")",
            "<",
            ">",
            "<b>",
            "</script>",
            "</style>",
            "-->",
            "&",
            "&amp;",
            "&#",
            " x=y",
            "|",
            "|x",
            ":",
            "%",
            "%27",
            "{{",
            "}}",
            "{{random:V}}",
            "{{SELECT 1}}",
            "_hide",
            "_+b",
            "\0",
            "\n",
            "\r",
            "\u0001",
            "\u0002",
            "\u0003",
            "\u0004",
            "\u0006",
            "\u001a",
            "?",
            "1",
            "-1",
            "a",
            " ",
            "é",
            "\uD83C\uDF31",
            "\u2028");
    return pieces.list().ofMaxSize(7).map(list -> String.join("", list));
  }

  @Property(tries = 600, seed = "20270512")
  void theDatabaseGetsExactlyTheValue(@ForAll("hostile") String value) {
    String hex = HexFormat.of().withUpperCase().formatHex(value.getBytes(UTF_8));
    String report =
        """
        10.sql = SELECT HEX('{{q:C:all}}'), HEX("{{q:C:all:s}}"), HEX('<{{q:C:all:-}}{{q:C:all:d}}>') /* {{q:C:all}} */,
          COUNT(*), HEX({{word:C:all}}) FROM Bed WHERE name <> '{{q:C:all}}' AND 'x' <> {{word:C:all}} # {{q:C:all}}
        10.fsep = /
        """;

    assertThat(render(report, value)).isEqualTo("%s/%1$s/3C%1$s%1$s3E/3/77%1$s".formatted(hex));
  }

  @Property(tries = 600, seed = "20270513")
  void thePageKeepsItsElements(@ForAll("hostile") String value) {
    assertThat(outline(render(PAGE, value))).isEqualTo(outline(render(PAGE, "plain")));
  }

  @Property(tries = 300, seed = "20270514")
  void anEchoPrintsTheValueAsText(@ForAll("hostile") String value) {
    String printed = render("10.sql = SELECT CONCAT('<b>', '{{q:C:all}}', '</b>')", value);

    assertThat(printed).isEqualTo("<b>" + Html.escape(value) + "</b>");
  }

  private static String render(String report, String value) {
    try (Visit visit = TestEngine.shared().visit()) {
      // MariaDB takes neither NUL nor emoji in a column's name.
      String name = value.replaceAll("[\\x00\\x{10000}-\\x{10FFFF}]", "");
      visit
          .stores()
          .fill(StoreKind.CLIENT, Store.of(Map.of("q", value, "word", "w" + value, "short", name)));
      return TestEngine.render(report, visit);
    }
  }

  private static List<String> outline(String html) {
    Document page = Jsoup.parseBodyFragment(html);
    return page.body().getAllElements().stream()
        .map(
            element ->
                element.parents().size()
                    + element.tagName()
                    + element.attributes().asList().stream().map(Attribute::getKey).toList())
        .toList();
  }
}
