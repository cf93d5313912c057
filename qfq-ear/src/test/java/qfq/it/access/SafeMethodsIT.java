package qfq.it.access;

import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.harness.App.sql;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.util.List;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import qfq.it.harness.App;
import qfq.it.harness.Response;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;

/** HEAD, conditional writes and links from social networks: what other programs send. */
class SafeMethodsIT {
  private static final String MARK = "INSERT INTO Footprint (note) VALUES ('run')";

  private final Visitor visitor = new Visitor().withoutRedirects();

  @BeforeAll
  static void definitions() {
    sql(
        "CREATE OR REPLACE TABLE Footprint (id INT AUTO_INCREMENT PRIMARY KEY, note VARCHAR(20) NOT NULL)");
    String form =
        """
        { "tableName": "Footprint", "restMethod": "get,put,delete",
          "parameter": ["restSqlList = {{!SELECT seq FROM seq_1_to_30000}}", "restSqlData = {{!SELECT * FROM Footprint WHERE id = {{r:T}} }}"],
          "FormElement_ff": [{ "name": "note" }%s] }
        """;
    App.write("forms/footprint.json", form.formatted(""));
    App.write(
        "forms/counted.json",
        form.formatted(
            ", { \"class\": \"action\", \"type\": \"beforeLoad\", \"parameter\": \"sqlAfter = {{"
                + MARK
                + "}}\" }"));
    App.barePage("footprint", "10.sql = " + MARK);
    App.barePage(
        "footprint-links",
        "10.sql = SELECT 'p:footprint|c:pdf' AS _pdf, 'walker||create|t:Enter|c:enter' AS _authenticate");
    App.barePage(
        "footprint-query",
        "10.sql = SELECT '{{QUERY_STRING:C:all}} {{fbclid:CE:all}}{{utm_source:CE:all}}'");
  }

  @AfterAll
  static void removeForms() throws IOException {
    for (String name : List.of("footprint", "counted")) {
      Files.delete(TestServer.get().appFolder().resolve("forms/" + name + ".json"));
    }
  }

  @BeforeEach
  void oneRow() {
    sql("DELETE FROM Footprint");
    sql("INSERT INTO Footprint VALUES (1, 'first')");
  }

  @Test
  void headChecksAccessAndRunsNoPage() {
    Response page = head("footprint");

    assertThat(page.status()).isEqualTo(200);
    assertThat(page.header("Content-Type")).startsWith("text/html");
    assertThat(page.header("Content-Length")).isEmpty();
    assertThat(head("members").header("Location")).contains("/login");
    assertThat(head("no-such-page").status()).isEqualTo(404);
    assertThat(head("footprint?s=0123456789abc").status()).isEqualTo(410);
    assertThat(notes()).containsExactly("first");
    visitor.get("footprint");
    assertThat(notes()).containsExactly("first", "run");
  }

  @Test
  void headRendersNoDocumentAndUsesNoLinkUp() {
    Element links = visitor.get("footprint-links").html();
    String enter = links.expectFirst("a.enter").attr("href");

    Response pdf = head(links.expectFirst("a.pdf").attr("href"));
    assertThat(pdf.header("Content-Type")).startsWith("application/pdf");
    assertThat(pdf.header("Content-Length")).isEmpty();
    assertThat(notes()).containsExactly("first");

    assertThat(List.of(enter, "login/oidc", "login/oidc/callback"))
        .allMatch(link -> head(link).status() == 405);
    assertThat(visitor.get(enter).status()).isEqualTo(303);
  }

  @Test
  void headGivesTheHeadersOfARestGetUnlessThatWrites() {
    for (String link : List.of("rest/footprint", "rest/footprint?_limit=2", "rest/footprint/1")) {
      Response get = visitor.get(link);
      Response head = head(link);
      assertThat(head.header("Content-Length"))
          .as(link)
          .isEqualTo(String.valueOf(get.raw().body().length));
      for (String name : List.of("Content-Type", "ETag", "Link")) {
        assertThat(head.header(name)).isEqualTo(get.header(name));
      }
    }
    assertThat(head("rest/footprint/9").status()).isEqualTo(404);

    assertThat(List.of("rest/counted", "rest/counted/1"))
        .allMatch(link -> head(link).status() == 405);
    assertThat(notes()).containsExactly("first");
    visitor.get("rest/counted/1");
    assertThat(notes()).containsExactly("first", "run");
  }

  @Test
  void ifNoneMatchKeepsARecordFromBeingChanged() {
    String tag = visitor.get("rest/footprint/1").header("ETag");
    for (String method : List.of("PUT", "PATCH", "DELETE")) {
      assertThat(write(method, 1, "*")).isEqualTo(412);
      assertThat(write(method, 1, "\"other\", W/" + tag)).isEqualTo(412);
      assertThat(write(method, 9, "*")).isEqualTo(404);
    }
    assertThat(notes()).containsExactly("first");

    assertThat(write("PUT", 1, "\"other\"")).isEqualTo(200);
    assertThat(notes()).containsExactly("second");
  }

  @Test
  void aLongTrackingParameterIsNoAttack() throws IOException {
    String fbclid = "fbclid=" + "IwAR".repeat(40);

    assertThat(visitor.get("footprint-query?" + fbclid + "&utm_source=news").body().strip())
        .isEqualTo("utm_source=news news");
    assertThat(visitor.get("rest/footprint/1?" + fbclid).status()).isEqualTo(200);
    assertThat(App.log()).doesNotContain("fbclid");
  }

  private Response head(String link) {
    return visitor.send(visitor.request(link).method("HEAD", HttpRequest.BodyPublishers.noBody()));
  }

  private int write(String method, int id, String ifNoneMatch) {
    // Payara refuses a DELETE that has a body.
    String body = method.equals("DELETE") ? "" : "{\"note\":\"second\"}";
    return visitor
        .send(
            visitor
                .request("rest/footprint/" + id)
                .header("If-None-Match", ifNoneMatch)
                .method(method, HttpRequest.BodyPublishers.ofString(body)))
        .status();
  }

  private static List<String> notes() {
    return sql("SELECT note FROM Footprint ORDER BY id");
  }
}
