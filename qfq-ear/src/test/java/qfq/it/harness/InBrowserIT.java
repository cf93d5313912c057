package qfq.it.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(InBrowser.class)
class InBrowserIT {
  @Test
  void urlsAreRelativeToQfq(Page page) {
    assertThat(page.navigate("health").text()).contains("\"UP\"");
  }

  @Test
  void uncaughtErrorIsAProblem(Page page, BrowserProblems problems) {
    show(page, "<script>throw new Error('out of order')</script>");

    assertThat(problems.take()).singleElement().asString().contains("out of order");
  }

  @Test
  void blockedScriptIsAProblem(Page page, BrowserProblems problems) {
    show(
        page,
        """
        <meta http-equiv="Content-Security-Policy" content="script-src 'none'">
        <script>document.title = 'ran'</script>
        """);

    assertThat(page.title()).isEmpty();
    assertThat(problems.take()).singleElement().asString().startsWith("CSP: script-src");
  }

  private static void show(Page page, String html) {
    page.route(
        "**/made-up",
        route ->
            route.fulfill(new Route.FulfillOptions().setContentType("text/html").setBody(html)));
    page.navigate("made-up");
  }
}
