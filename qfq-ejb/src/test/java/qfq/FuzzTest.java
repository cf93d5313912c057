package qfq;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import qfq.error.DefinitionException;
import qfq.report.Report;
import qfq.report.column.SpecialColumns;
import qfq.report.link.Redirect;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.Scope;
import qfq.template.Template;

/**
 * Damaged definitions give a positioned error, and nothing else. The seed makes a failure repeat.
 */
// A parser that spins would not heed an interrupt of the test's own thread.
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest {
  private static final int ROUNDS =
      Integer.getInteger("qfq.fuzz.rounds", Boolean.getBoolean("qfq.soak") ? 1_000_000 : 4000);
  private static final List<String> PIECES =
      List.of(
          "{{",
          "}}",
          "{",
          "}",
          "\n",
          "\n}\n",
          ":",
          "|",
          "||",
          "\\",
          "'",
          "\"",
          "`",
          "!",
          "[2]",
          "#",
          "# <\n",
          "=",
          "&",
          "%",
          ".",
          "10.",
          " ",
          "\t",
          "\0",
          "🌱",
          "-",
          "99999999999",
          "SELECT ",
          " AS _link",
          "/*",
          "--",
          "(",
          ")",
          ",",
          "<script>",
          "<a href=",
          "r:9",
          "q:",
          "d:",
          "z");

  @Test
  void templates() {
    fuzz(
        text -> Template.parse(text, TestEngine.HERE),
        "a {{name:FSR:alnumx:m:none:bad}} {{10.line.count}} {{&x:R}}",
        "{{[1]!SELECT a, CONCAT('{{b:C:all}}', {{SELECT 1}}) AS _link FROM t WHERE c IN (\"{{d}}\") -- e\n}}",
        "{{p:page&r={{id:R}}|s|t:Text AS _link}} {{f(a, b) => c AS function}}");
  }

  @Test
  void reports() {
    fuzz(
        text -> Report.parse(text, TestEngine.HERE),
        "form = {{form:SE}}\n10.sql = SELECT a\n  FROM t\n10.20.sql = SELECT '{{10.a}}'\n10.rbgd = a|b\n10.fskipwrap = 1,2",
        "# <\nname <\n sql = SELECT CASE WHEN a THEN b END, IF(a, 'b', c) AS '_+td' FROM (SELECT 1) AS x\n <\n  head = ' x '\\\n y\n >\n>",
        "{\n function = f(a) => b\n content = hide\n dbIndex = 1\n}");
  }

  @Test
  void links() {
    try (Visit visit = TestEngine.shared().visit()) {
      Scope scope = Scope.of(visit, SpecialColumns.ALL);
      fuzz(
          text -> {
            try {
              SpecialColumns.ALL.render("link", Value.author(text), scope, TestEngine.HERE);
            } catch (Redirect expected) {
              assertThat(text).contains("9");
            }
          },
          "p:page&a=%41#b|s|t:Text|b:success|q:Sure?:danger:Yes:No:5:0|G:bi-lock|R",
          "x|U:table=T&r=7|D|A:id=\"a\"|r:3|o:Tip",
          "z|t:Menu||u:https://example.org?a=1|B:red||d:a.pdf|F:a|p:id=b|M:zip||m:a@example.org|e:1");
    }
  }

  private static void fuzz(Consumer<String> parser, String... samples) {
    Random random = new Random(Long.getLong("qfq.fuzz.seed", 1));
    for (int round = 0; round < ROUNDS; round++) {
      StringBuilder text = new StringBuilder(samples[round % samples.length]);
      for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
        int at = random.nextInt(text.length() + 1);
        text.replace(
            at,
            at + random.nextInt(3) * random.nextInt(5),
            PIECES.get(random.nextInt(PIECES.size())));
      }
      try {
        parser.accept(text.toString());
      } catch (DefinitionException mistake) {
        assertThat(mistake.getMessage())
            .as(text.toString())
            .matches("(?s)pages/test.qfqr:[0-9]+.*");
      } catch (RuntimeException | StackOverflowError crash) {
        throw new AssertionError(crash + " for: " + text, crash);
      }
    }
  }
}
