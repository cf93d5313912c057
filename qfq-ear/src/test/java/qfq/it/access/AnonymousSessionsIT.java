package qfq.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import qfq.it.harness.App;
import qfq.it.harness.Response;
import qfq.it.harness.Visitor;

class AnonymousSessionsIT {
  @Test
  void onlyAPageThatNeedsASessionBeginsOne() {
    App.barePage("crawled-plain", "10.sql = SELECT 'plain'");
    App.barePage("crawled-store", "10.sql = SELECT 'x' AS '_=seen'");
    App.barePage(
        "crawled-long",
        "10.sql = SELECT REPEAT('€', 100000)\n20.sql = SELECT 'p:crawled-plain&a=1|t:Late' AS _page");
    Visitor reader = new Visitor();

    for (String link :
        new String[] {"crawled-plain", "crawled-plain?s=0123456789abc", "no-such-page", "health"}) {
      assertThat(new Visitor().get(link).raw().headers().map())
          .as(link)
          .doesNotContainKey("set-cookie");
    }
    assertThat(new Visitor().get("crawled-store").header("Set-Cookie")).startsWith("JSESSIONID=");
    assertThat(reader.get(link(reader.get("crawled-long"))).status()).isEqualTo(200);
  }

  @Test
  void aCrawlersSessionsEndAndThoseOfVisitorsStay() throws IOException {
    App.barePage("crawled-link", "10.sql = SELECT 'p:crawled-link&a=1|t:On' AS _page");
    String name = Users.create("");
    try (ChangedSettings settings = new ChangedSettings("maxAnonymousSessions=20")) {
      Visitor member = Users.signedIn(name);
      Visitor crawler = new Visitor();
      String crawlersLink = link(crawler.get("crawled-link"));
      Visitor reader = new Visitor();
      String readersLink = link(reader.get("crawled-link"));
      reader.get(readersLink);

      for (int i = 0; i < 60; i++) {
        new Visitor().get("crawled-link");
      }

      assertThat(crawler.get(crawlersLink).status()).isEqualTo(410);
      assertThat(reader.get(readersLink).status()).isEqualTo(200);
      assertThat(Users.nameOf(member)).isEqualTo(name);
    }
  }

  private static String link(Response page) {
    return page.html().expectFirst("a").attr("href");
  }
}
