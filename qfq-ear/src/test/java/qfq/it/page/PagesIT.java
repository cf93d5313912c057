package qfq.it.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.OutputStream;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import qfq.it.harness.Response;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;

class PagesIT {
  private final Visitor visitor = new Visitor();

  @Test
  void aPageIsReachedBySlugOrByIdAndHomeIsTheDefault() {
    assertThat(visitor.get("./").html().select("h1").text()).isEqualTo("Talks");
    assertThat(visitor.get("?id=people").html().title()).isEqualTo("People · Harbour Data Days");
    assertThat(visitor.get("reviews").html().select(".review")).hasSizeGreaterThan(50);
    assertThat(visitor.get("nowhere").status()).isEqualTo(404);
    assertThat(visitor.get("WEB-INF/views/form.xhtml").status()).isEqualTo(404);
  }

  @Test
  void aBarePageIsTheReportAloneWithTheStoresOfTheRequest() {
    assertThat(visitor.get("stores?q=%C3%A9%3C&REMOTE_ADDR=1.2.3.4").body())
        .matches(
            "stores\\|The stores\\|nobody\\|no\\|é&lt;\\|127.0.0.1\\|Old Customs House\\|\\|;/qfq/stores\\?s=\\w{13}");
    assertThat(Visitor.admin().post("stores", Map.of("q", "grüß")).body())
        .contains("|admin|yes|grüß|");
  }

  @Test
  void aSipWorksInItsOwnSessionAndStoreURemembers() {
    String link = visitor.get("stores").body().replaceFirst(".*;", "");

    assertThat(visitor.get(link).body()).contains("|42|;").endsWith(link);
    assertThat(visitor.get("stores").body()).contains("||42;");
    Response foreign = new Visitor().get(link);
    assertThat(foreign.status()).isEqualTo(410);
    assertThat(foreign.html().select(".qfq-problem a").attr("href")).isEqualTo("/qfq/");
  }

  @Test
  void aPageIsForUsersByDefaultAndSignInLeadsBackToIt() {
    assertThat(visitor.get("./").html().select("nav").text()).doesNotContain("Members only");
    Document login = visitor.get("members").html();

    Response wrong =
        visitor.submit(
            login.expectFirst("main form"), Map.of("username", "admin", "password", "guess"));
    assertThat(wrong.html().select("main").text()).contains("password is wrong");
    Document page =
        visitor
            .submit(
                login.expectFirst("main form"),
                Map.of("username", "admin", "password", TestServer.ADMIN_PASSWORD))
            .html();
    assertThat(page.select("main").text()).contains("Welcome, admin");
    assertThat(page.select("nav [aria-current]").text()).isEqualTo("Members only");

    visitor.submit(page.expectFirst("form[action$=logout]"), Map.of());
    assertThat(visitor.get("members").uri().getPath()).isEqualTo("/qfq/login");
  }

  @Test
  void signInLeadsToNoOtherSite() {
    Document login = visitor.get("login?next=//example.org/").html();

    assertThat(login.select("[name=next]").val()).isEqualTo("/qfq/");
  }

  @Test
  void staticFilesAreServedFromTheirFolderAlone() {
    Response css = visitor.get("static/app.css");

    assertThat(css.header("Content-Type")).startsWith("text/css");
    assertThat(
            visitor
                .send(visitor.request("static/app.css").header("If-None-Match", css.header("ETag")))
                .status())
        .isEqualTo(304);
    for (String path :
        List.of(
            "static/%2e%2e/qfq.properties",
            "static/..%2fqfq.properties", "qfq.properties", "_assets/WEB-INF/web.xml")) {
      assertThat(visitor.get(path).status()).as(path).isIn(400, 404);
    }
  }

  @Test
  void aReportLargerThanTheHeapStreams() throws Exception {
    HttpResponse<InputStream> response =
        HttpClient.newHttpClient()
            .send(visitor.request("million").build(), HttpResponse.BodyHandlers.ofInputStream());

    try (InputStream body = response.body()) {
      assertThat(body.transferTo(OutputStream.nullOutputStream()))
          .isEqualTo(600_000_000L + 5_888_896);
    }
  }
}
