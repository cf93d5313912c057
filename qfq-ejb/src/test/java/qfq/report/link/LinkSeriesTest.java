package qfq.report.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.TestEngine;
import qfq.error.QfqException;
import qfq.report.column.SpecialColumn;
import qfq.report.column.SpecialColumns;
import qfq.store.Origin;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.Scope;

class LinkSeriesTest {
  private static final List<String> SYNTAX =
      List.of(
          "p:edit&r=",
          "p:edit&r=",
          "|t:",
          "|t:",
          "|o:",
          "|s",
          "|s",
          "&a=",
          "&L=",
          "|U:form=f&r=",
          "|x",
          "|E",
          "|b",
          "|q:Sure",
          "|c:",
          "|r:",
          "#",
          "|",
          "&",
          "=",
          "?",
          " ",
          "<b>",
          "\\",
          "%41",
          "%EE%80%80",
          "\uE001",
          "&am",
          "|v:(",
          "|v:<i>&#57345;",
          "text",
          "|p:",
          "|u:/a?b=");
  private static final List<String> DATA =
      List.of(
          "7",
          "8",
          "Ada Byron",
          "Zoë",
          "a|b",
          "a:b",
          "a=b",
          "a&b=c",
          "p;",
          "O'Neil \"x\" >",
          "<i>",
          " 7",
          "7 ",
          "a\\|",
          "%41",
          "#",
          "?",
          "s",
          "3",
          "\uE000",
          "a||b");

  @ParameterizedTest
  @ValueSource(strings = {"link", "page", "pagee", "paged", "Pagee", "Paged"})
  void aColumnsLinksAreThoseThatEachWouldGiveAlone(String name) {
    SpecialColumn column = SpecialColumns.ALL.find(name).orElseThrow();
    Random random = new Random(1);
    try (Visit visit = TestEngine.shared().visit()) {
      Scope scope = Scope.of(visit, SpecialColumns.ALL);
      for (int round = 0; round < 1500; round++) {
        String start = name.startsWith("P") ? "edit&form=f&r=" : "p:edit&form=f&r=";
        List<String> syntax =
            new ArrayList<>(List.of(random.nextBoolean() ? start : pick(SYNTAX, random)));
        for (int more = random.nextInt(3); more >= 0; more--) {
          syntax.add(pick(SYNTAX, random) + (random.nextBoolean() ? pick(SYNTAX, random) : ""));
        }
        Origin origin = random.nextInt(4) == 0 ? Origin.BROWSER : Origin.STORED;
        UnaryOperator<Value> series = column.forRows(scope, TestEngine.HERE);
        for (int row = 0; row < 6; row++) {
          List<Value> parts = new ArrayList<>();
          for (String piece : syntax) {
            parts.addAll(List.of(Value.author(piece), Value.of(pick(DATA, random), origin)));
          }
          Value definition = Value.join(parts.subList(0, parts.size() - round % 2));
          assertThat(outcome(() -> series.apply(definition)))
              .as(definition.parts().toString())
              .isEqualTo(outcome(() -> column.render(definition, scope, TestEngine.HERE)));
        }
      }
    }
  }

  @Test
  void aLinkIsParsedOnlyForTheFirstRowAndForItsPattern() {
    List<Value> parsed = new ArrayList<>();
    try (Visit visit = TestEngine.shared().visit()) {
      Scope scope = Scope.of(visit, SpecialColumns.ALL);
      Function<Value, Link> parser =
          value -> {
            parsed.add(value);
            return Link.parse(value, TestEngine.HERE);
          };
      LinkSeries series =
          new LinkSeries(parser, value -> LinkRenderer.render(parser.apply(value), scope), scope);
      for (int id = 1; id <= 9; id++) {
        Value link =
            series.render(
                Value.join(
                    List.of(
                        Value.author("p:edit&r="),
                        Value.stored("" + id),
                        Value.author("|t:"),
                        Value.stored("Zoë's " + id))));
        assertThat(link.text()).isEqualTo("<a href=\"/qfq/edit?r=%d\">Zoë&#039;s %<d</a>", id);
      }
    }
    assertThat(parsed).hasSize(2);
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String outcome(Supplier<Value> link) {
    try {
      Value value = link.get();
      return value.origin() + " " + value.text();
    } catch (QfqException mistake) {
      return mistake.toString();
    }
  }
}
