package qfq.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qfq.TestEngine;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;

/** The limits on reports: at each one, and one past it. */
class ReportLimitsTest {
  @TempDir private Path data;

  @Test
  void variablesNest32Deep() {
    requireDepthOf32(
        depth ->
            new Workshop(data)
                .render(
                    "10.sql = SELECT "
                        + "{{SELECT ".repeat(depth)
                        + "'end'"
                        + " }}".repeat(depth)));
  }

  @Test
  void textsInclude32OthersInTurn() {
    requireDepthOf32(
        depth -> {
          try (Visit visit = new Workshop(data).visit()) {
            for (int i = 1; i <= depth; i++) {
              String text = i == depth ? "end" : "{{text" + (i + 1) + ":U::-}}";
              visit.stores().put(StoreKind.USER, "text" + i, Value.stored(text));
            }
            return TestEngine.render("10.sql = SELECT ''\n10.tail = {{text1:U::-}}", visit);
          }
        });
  }

  @Test
  void levelsNest32Deep() {
    requireDepthOf32(
        depth ->
            new Workshop(data)
                .render(
                    "{\nsql = SELECT ''\n".repeat(depth) + "tail = end\n" + "}\n".repeat(depth)));
  }

  @Test
  void functionsCallEachOther32Deep() {
    requireDepthOf32(
        depth -> {
          Workshop shop = new Workshop(data).page("f" + depth, "10.sql = SELECT 'end'");
          for (int i = 1; i < depth; i++) {
            shop.page("f" + i, calling(i + 1));
          }
          return shop.render(calling(1));
        });
  }

  @Test
  void aStatementMayRunUpToItsTime() {
    assertThat(new Workshop(data).render("10.sql = SELECT @@max_statement_time = 60"))
        .isEqualTo("1");
    Workshop shop = new Workshop(data).settings("maxStatementSeconds = 3");

    assertThat(shop.render("10.sql = SELECT SLEEP(2)")).isEqualTo("0");
    assertThatThrownBy(() -> shop.render("10.sql = SELECT SLEEP(4)"))
        .hasMessageContaining("maxStatementSeconds");
  }

  private static String calling(int function) {
    return "10.function = f" + function + "()\n10.tail = {{_output:R}}";
  }

  private static void requireDepthOf32(IntFunction<String> render) {
    assertThat(render.apply(32)).isEqualTo("end");
    assertThatThrownBy(() -> render.apply(33)).hasMessageContaining("the setting maxNesting");
  }
}
