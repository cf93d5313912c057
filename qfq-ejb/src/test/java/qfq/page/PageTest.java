package qfq.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qfq.TestEngine;
import qfq.error.Refusal;
import qfq.report.column.SpecialColumns;
import qfq.store.BrowserSession;
import qfq.store.Origin;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.store.Visitor;
import qfq.template.Evaluator;
import qfq.template.Scope;
import qfq.template.Template;

class PageTest {
  private static final Visitor MEMBER = new Visitor(2, "member", "", Map.of(7L, "staff"));
  private static final Visitor ADMIN = new Visitor(1, "admin", "", Map.of(1L, "admin"));

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "'';false;true;true",
        "# @access public;true;true;true",
        "# @access board, staff;false;true;true",
        "# @access 7;false;true;true",
        "# @access board;false;false;true",
        "# @access cron;false;false;false",
        "# @acces public;false;false;true"
      })
  void whoMaySeeAPage(String header, boolean anonymous, boolean member, boolean admin) {
    Access access = new Page(1, "p", header + "\n10.sql = SELECT 1").header().access();

    assertThat(Stream.of(Visitor.ANONYMOUS, MEMBER, ADMIN).map(access::allows))
        .containsExactly(anonymous, member, admin);
  }

  @Test
  void aMisspeltHeaderLineIsAMistake() {
    assertThat(new Page(1, "p", "# @title A\n# @layuot none").mistake().orElseThrow())
        .hasMessage("pages/p.qfqr:2: unknown page setting \"@layuot\". Did you mean \"@layout\"?");
  }

  @Test
  void aPageWithAMistakeKeepsItsHeader() {
    Page page = new Page(1, "p", "# @title A\n# @menu 3\n10.sqll = SELECT 1\n# @x is a variable");

    assertThat(page.header().title()).isEqualTo("A");
    assertThat(page.header().menu()).hasValue(3);
    assertThatThrownBy(page::report).hasMessageStartingWith("pages/p.qfqr:3: unknown keyword");
  }

  @Test
  void systemQueriesAddToStoreY() {
    String settings =
        "season = old\nfillStoreSystemBySql1 = SELECT name AS _season FROM Bed WHERE id = 1\nfillStoreSystemBySql2 = {{!SELECT '{{season:Y}}!' AS more}}\nfillStoreSystemBySql3 = SELECT 1 AS none FROM Bed WHERE 0";

    try (Visit visit = TestEngine.shared().visit(settings, new BrowserSession())) {
      SystemQueries.parse(visit.settings()).run(visit);
      assertThat(TestEngine.render("10.sql = SELECT '{{season:Y}} {{more:Y}}{{none:YE}}'", visit))
          .isEqualTo("North North!");
    }
  }

  @Test
  void browserTextInStoreYIsNotExpanded() {
    try (Visit visit =
        TestEngine.shared()
            .visit("fillStoreSystemBySql1 = SELECT '{{l:C:all}}' AS l", new BrowserSession())) {
      visit.stores().put(StoreKind.CLIENT, "l", Value.browser("{{SELECT 7}}"));
      SystemQueries.parse(visit.settings()).run(visit);
      assertThat(TestEngine.render("10.sql = SELECT '{{l:Y}}'", visit)).isEqualTo("{{SELECT 7}}");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "{{SELECT IFNULL({{r:C}}, 0)}};BROWSER",
        "{{SELECT id FROM Bed WHERE id = {{r:C}} }};STORED"
      })
  void aKeyThatAQueryOnlyEchoesIsStillTheBrowsers(String key, Origin origin) {
    try (Visit visit = TestEngine.shared().visit()) {
      visit.stores().put(StoreKind.CLIENT, "r", Value.browser("2"));
      assertThat(
              new Evaluator(Scope.of(visit, SpecialColumns.ALL))
                  .value(Template.parse(key, TestEngine.HERE))
                  .origin())
          .isEqualTo(origin);
    }
  }

  @Test
  void aSystemQueryWithAMessageNeedsExactlyOneRow() {
    String settings =
        "fillStoreSystemBySql1 = SELECT 1 FROM Bed WHERE 0\nfillStoreSystemBySqlErrorMsg1 = No season is open.";

    try (Visit visit = TestEngine.shared().visit(settings, new BrowserSession())) {
      assertThatThrownBy(() -> SystemQueries.parse(visit.settings()).run(visit))
          .isInstanceOf(Refusal.class)
          .hasMessage("No season is open.");
    }
  }
}
