package qfq.it.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.net.URLEncoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.it.harness.BrowserProblems;
import qfq.it.harness.InBrowser;

@ExtendWith(InBrowser.class)
class ScriptsIT {
  @Test
  void theAuthorsScriptRunsAndOneInDataDoesNot(Page page, BrowserProblems problems) {
    String value = "';alert(1)//</script>\\";

    page.navigate("scripts?q=" + URLEncoder.encode(value, UTF_8));

    assertThat(page.locator("#out")).hasText(value);
    assertThat(page.title()).doesNotContain("from data");
    assertThat(problems.take()).singleElement().asString().startsWith("CSP: script-src");
  }

  @Test
  void aQuestionThatTimesOutCountsAsNo(Page page, BrowserProblems problems) {
    page.navigate("scripts");
    problems.take();

    page.getByText("Timed").click();

    assertThat(page.locator("dialog")).containsText("Quick?");
    assertThat(page.locator("dialog")).hasCount(0);
    assertThat(page.url()).endsWith("/scripts");
  }

  @ParameterizedTest
  @ValueSource(strings = {"home", "people", "reviews", "login"})
  void theDemoFitsAPhone(String slug, Page page) {
    page.setViewportSize(360, 740);
    page.navigate(slug);

    assertThat(page.evaluate("document.documentElement.scrollWidth")).isEqualTo(360);
  }
}
