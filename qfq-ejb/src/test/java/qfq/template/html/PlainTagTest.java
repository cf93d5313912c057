package qfq.template.html;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class PlainTagTest {
  @Provide
  Arbitrary<String> tags() {
    return Arbitraries.of(
            "a", "td", "script", "STYLE", "span", "s", "/", "!--", "-->", " ", "\n", "=", "\"", "'",
            "<", ">", ">")
        .list()
        .ofMaxSize(12)
        .map(pieces -> "<" + String.join("", pieces));
  }

  @Property(tries = 20_000, seed = "1")
  void aSkippedTagEndsWhereTheStateIsBackInText(@ForAll("tags") String html) {
    int end = PlainTag.end(html, 0);
    HtmlState state = new HtmlState();
    for (int i = 0; i <= end; i++) {
      state.read(html.charAt(i));
      assertThat(state.place() == HtmlState.Place.TEXT).as("at %d", i).isEqualTo(i == end);
    }
  }

  @Test
  void aQuotedBracketEndsNoTag() {
    assertThat(PlainTag.end("<a title='>' b=c>text", 0)).isEqualTo(16);
  }
}
