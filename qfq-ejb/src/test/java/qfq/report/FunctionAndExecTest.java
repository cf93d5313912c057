package qfq.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qfq.error.Refusal;

class FunctionAndExecTest {
  @TempDir private Path data;

  @Test
  void aFunctionHasAStoreROfItsOwn() {
    Workshop shop =
        new Workshop(data)
            .page(
                "plants",
                "10.sql = SELECT COUNT(*) AS _count, 'x' AS _id, '<b>{{other:RE}}in</b>' FROM Plant WHERE bedId = {{id:R}}");
    String report =
        """
        10.sql = SELECT 1 AS _id, 'outer' AS _other
        20.function = plants(id) => count
        20.tail = {{count:R}} {{id:R}} {{_output:R}} {{plants(id) AS function}}[{{plants(id) => count AS function}}]
        """;

    assertThat(shop.render(report)).isEqualTo("2 1 <b>in</b> <b>in</b>[]");
  }

  @Test
  void aFunctionThatCallsItselfStopsAtTheLimit() {
    Workshop shop = new Workshop(data).page("again", "10.function = again()");

    assertThatThrownBy(() -> shop.render("10.function = again()"))
        .hasMessageContaining("maxNesting");
    assertThatThrownBy(() -> shop.render("10.function = again(x)"))
        .hasMessageContaining("pages/test.qfqr:1: the argument \"x\"");
    assertThatThrownBy(() -> shop.render("10.function = none()"))
        .hasMessageContaining("there is no page \"none\"");
  }

  @Test
  void aValueIsOneArgumentOfAProgram() {
    Workshop shop =
        new Workshop(data)
            .settings("execAllowed = printf, false, env")
            .typed("a b; echo '<c>' $HOME");

    assertThat(
            shop.render(
                "10.sql = SELECT 'printf \"[%s] \" {{q:C:all}} \"x y\"' AS _exec, 'false' AS _exec"))
        .isEqualTo("[a b; echo &#039;&lt;c&gt;&#039; $HOME] [x y][1] ");
    assertThat(shop.render("10.sql = SELECT 'env' AS _exec")).doesNotContain("HOME=");
    assertThatThrownBy(
            () -> shop.typed("--help").render("10.sql = SELECT 'printf {{q:C:all}}' AS _exec"))
        .isInstanceOf(Refusal.class);
    assertThatThrownBy(() -> shop.render("10.sql = SELECT 'printf a; env' AS _exec"))
        .hasMessageContaining("runs no shell");
  }

  @Test
  void aProgramThatRunsTooLongIsEnded() {
    Workshop shop = new Workshop(data).settings("execAllowed = sleep\nmaxExecSeconds = 1");

    assertThatThrownBy(() -> shop.render("10.sql = SELECT 'sleep 30' AS _exec"))
        .hasMessageContaining("maxExecSeconds");
  }
}
