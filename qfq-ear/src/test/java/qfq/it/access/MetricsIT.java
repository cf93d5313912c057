package qfq.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import qfq.it.harness.App;
import qfq.it.harness.Response;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;

class MetricsIT {
  private static final String SETTING = "metricsToken = made-up-token";

  @Test
  void onlyAnAdminOrTheTokenGetsThem() throws IOException {
    try (ChangedSettings settings = new ChangedSettings("")) {
      assertThat(new Visitor().get("metrics").status()).isEqualTo(401);
      assertThat(scrape("made-up-token").status()).isEqualTo(401);
      assertThat(Visitor.admin().get("metrics").body()).contains("qfq_database_up 1");
      settings.change(SETTING);

      assertThat(scrape("wrong").status()).isEqualTo(401);
      assertThat(App.log()).contains("Wrong token for the metrics.");
      Response answer = scrape("made-up-token");
      assertThat(answer.header("Content-Type")).contains("text/plain", "version=0.0.4");
      assertThat(answer.body().lines().filter(line -> !line.startsWith("#")))
          .isNotEmpty()
          .allMatch(line -> line.matches("qfq_\\w+(\\{.+\\})? [0-9.]+"));
    }
  }

  @Test
  void pagesFormsAndRestAreCountedWithoutWhatVisitorsSent() {
    App.barePage("measured", "10.sql = SELECT SLEEP(IF('{{q:CE:all}}' = '', 0, 0.3)), 'end'");
    Visitor admin = Visitor.admin();
    admin.get("measured?q=private-word");
    admin.get("account");
    admin.get("no-such-page");
    admin.get("rest/talks");

    App.eventually(
        () ->
            assertThat(admin.get("metrics").body())
                .containsPattern("route=\"page\",page=\"measured\",form=\"\",outcome=\"ok\"} [1-9]")
                .containsPattern(
                    "route=\"page\",page=\"account\",form=\"password\",outcome=\"ok\"} [1-9]")
                .containsPattern("route=\"rest\",page=\"\",form=\"talks\",outcome=\"ok\"} [1-9]")
                .containsPattern("route=\"page\",page=\"\",form=\"\",outcome=\"refused\"} [1-9]")
                .contains("qfq_pool_connections_in_use{database=\"1\"}")
                .doesNotContain("no-such-page"));
    Response speed = admin.get("admin/speed?by=longest");
    assertThat(speed.html().select("#pages tbody b")).isNotEmpty();
    assertThat(speed.html().select("#statements code").text()).contains("SELECT", "?");
    assertThat(speed.body()).doesNotContain("private-word");
    assertThat(new Visitor().withoutRedirects().get("admin/speed").status()).isNotEqualTo(200);
  }

  @Test
  void aPageNamedMetricsKeepsItsAddress() throws IOException {
    try (ChangedSettings settings = new ChangedSettings(SETTING)) {
      App.write("pages/metrics.qfqr", "# @access public\n# @layout none\n10.sql = SELECT 'mine'");
      App.eventually(() -> assertThat(new Visitor().get("metrics").body()).isEqualTo("mine"));

      assertThat(scrape("made-up-token").body()).contains("qfq_database_up 1");
    } finally {
      Files.delete(TestServer.get().appFolder().resolve("pages/metrics.qfqr"));
      App.eventually(() -> assertThat(new Visitor().get("metrics").status()).isEqualTo(401));
    }
  }

  private static Response scrape(String token) {
    Visitor scraper = new Visitor();
    return scraper.send(scraper.request("metrics").header("Authorization", "Bearer " + token));
  }
}
