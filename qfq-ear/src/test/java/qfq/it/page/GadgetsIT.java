package qfq.it.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import qfq.it.harness.App;
import qfq.it.harness.InBrowser;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;

/** The scripts that reports bring along. */
@ExtendWith(InBrowser.class)
class GadgetsIT {
  @Test
  void aTableIsSortedFilteredPagedAndNarrowed(Page page) {
    page.navigate("gadgets");
    Locator numbers = page.locator("tbody tr:visible td:first-child");
    assertThat(numbers).hasCount(10);

    page.getByLabel("Next page").click();
    assertThat(page.locator(".pagedisplay")).hasText("11–20 of 25");
    page.locator("input[data-column='1']").pressSequentially("item 7");
    assertThat(numbers).hasText(new String[] {"21", "22", "23", "24", "25"});
    page.locator("th:has-text('Name')").click();
    assertThat(numbers).hasText(new String[] {"25", "24", "23", "22", "21"});
    page.locator(".qfq-columns summary").click();
    page.locator(".qfq-columns label:has-text('Day') input").uncheck();

    assertThat(page.locator("th:visible")).hasText(new String[] {"Number", "Name"});
  }

  @Test
  void datesAreSortedAsDates(Page page) {
    page.navigate("gadgets");
    page.locator("th:has-text('Day')").click();
    page.locator("th[aria-sort=ascending]").click();

    assertThat(page.locator("tbody tr:visible").first()).containsText("14.02.2026");
  }

  @Test
  void aChartThatLevelsWriteIsDrawn(Page page) {
    page.navigate("gadgets");
    App.eventually(
        () ->
            assertThat(page.evaluate("bars.getDatasetMeta(0).data[1].height > 50"))
                .isEqualTo(true));

    assertThat(page.evaluate("`${bars.data.labels} ${bars.data.datasets[0].data}`"))
        .isEqualTo("Top,Low 2,4");
  }

  @Test
  void moreCopyAndMenuRespond(Page page) {
    page.context().grantPermissions(List.of("clipboard-read", "clipboard-write"));
    page.navigate("gadgets");
    assertThat(page.locator(".qfq-more-text")).isHidden();

    page.locator("#long button").click();
    assertThat(page.locator(".qfq-more-text")).isVisible();
    page.locator("[data-qfq-copy]").click();
    assertThat(page.locator(".qfq-notice")).hasText("Copied.");
    assertThat(page.evaluate("navigator.clipboard.readText()")).isEqualTo("copied <text>");
    page.locator("summary:has-text('Menu')").click();
    page.locator(".qfq-dropdown li a").click();

    assertThat(page).hasURL(TestServer.get().url("jars"));
  }

  @Test
  void aMonitorFollowsItsFile(Page page) throws IOException {
    Path log =
        Files.createDirectories(TestServer.get().dataFolder().resolve("files"))
            .resolve("gadgets.log");
    Files.writeString(log, "one\ntwo\n");
    page.navigate("gadgets");
    assertThat(page.locator("#monitor-1")).hasText("one two");

    Files.writeString(log, "one\ntwo\n<three>\n");

    assertThat(page.locator("#monitor-1")).hasText("two <three>");
  }

  @Test
  void aPageLoadsNoScriptThatItDoesNotMention() {
    assertThat(new Visitor().get("jars").html().select("script[src]").eachAttr("src"))
        .isNotEmpty()
        .noneMatch(source -> source.contains("webjars"));
  }
}
