package qfq.it.rest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.rest.Pottery.send;

import com.microsoft.playwright.Page;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import qfq.it.harness.App;
import qfq.it.harness.InBrowser;
import qfq.it.harness.Response;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;

/** What a file-based case cannot say. */
class RestIT {
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @BeforeEach
  void rows() {
    Pottery.reset();
  }

  @Test
  void anEntityTagPreventsALostUpdate() {
    String first = send("GET", "rest/pot/1", "").header("ETag");
    assertThat(send("GET", "rest/pot/1", "", "If-None-Match", first).status()).isEqualTo(304);

    Response changed =
        send(
            "PUT",
            "rest/pot/1",
            "{\"size\":1}",
            "If-Match",
            "\"" + "0".repeat(24) + "\", " + first);

    assertThat(changed.status()).isEqualTo(200);
    assertThat(send("PUT", "rest/pot/1", "{\"size\":2}", "If-Match", first).status())
        .isEqualTo(412);
    Response again = send("GET", "rest/pot/1", "", "If-None-Match", first);
    assertThat(again.body()).contains("\"size\":1,");
    assertThat(again.header("ETag")).isEqualTo(changed.header("ETag"));
  }

  @Test
  void ofManyWritesFromOneVersionOneWins() {
    String tag = send("GET", "rest/pot/1", "").header("ETag");

    List<Integer> statuses =
        statuses(
            20,
            n ->
                request("rest/pot/1")
                    .header("If-Match", tag)
                    .PUT(HttpRequest.BodyPublishers.ofString("{\"size\":" + (20 + n) + "}")));

    assertThat(statuses).containsOnly(200, 412).containsOnlyOnce(200);
  }

  @Test
  void moreDenialsThanTheServerHasThreadsWaitWhileOthersAreServed() {
    List<String> wrong = List.of("Bearer wrong", "Bearer ", "Token token=\"\"", "Basic czNjcmV0");
    List<CompletableFuture<HttpResponse<String>>> denials =
        IntStream.range(0, 100)
            .mapToObj(
                n ->
                    request(n % 8 < 4 ? "rest/pot/1/lid" : "rest/sherds")
                        .header("Authorization", wrong.get(n % 4))
                        .build())
            .map(request -> client.sendAsync(request, HttpResponse.BodyHandlers.ofString()))
            .toList();

    assertThat(send("GET", "rest/pot/1", "").status()).isEqualTo(200);
    assertThat(denials).anyMatch(denial -> !denial.isDone());
    assertThat(denials.stream().map(CompletableFuture::join))
        .allSatisfy(
            denial -> {
              assertThat(denial.statusCode()).isEqualTo(401);
              assertThat(denial.headers().firstValue("Content-Type").orElseThrow())
                  .startsWith("application/problem+json");
            });
    assertThat(App.sql("SELECT * FROM PotLog")).isEmpty();
    App.eventually(
        () ->
            assertThat(App.log()).contains("Security: attack detected").doesNotContain("czNjcmV0"));
  }

  @Test
  void aBodyMayBeAsLargeAndAsDeepAsTheLimitsAndNoMore() {
    String padded = "{\"x\":\"" + "x".repeat(10 * 1024 * 1024 - 8) + "\"}";
    assertThat(send("PUT", "rest/pot/2", padded).status()).isEqualTo(200);
    assertThat(
            statuses(
                1,
                n ->
                    request("rest/pot/2")
                        .PUT(
                            HttpRequest.BodyPublishers.ofInputStream(
                                () -> new ByteArrayInputStream((padded + " ").getBytes(UTF_8))))))
        .containsExactly(413);

    assertThat(
            send("PUT", "rest/pot/2", "{\"x\":" + "[".repeat(63) + "]".repeat(63) + "}").status())
        .isEqualTo(200);
    assertThat(send("PUT", "rest/pot/2", "{\"x\":" + "[".repeat(64) + "]".repeat(64) + "}").body())
        .contains("400", "maxJsonDepth");
  }

  @Test
  void aListLargerThanTheHeapStreams() throws Exception {
    HttpRequest all =
        request("rest/sherds?rows=1000000&width=560")
            .header("Authorization", "Bearer s3cret")
            .build();

    try (InputStream body = client.send(all, HttpResponse.BodyHandlers.ofInputStream()).body()) {
      assertThat(body.transferTo(OutputStream.nullOutputStream()))
          .isEqualTo(1_000_000L * (560 + "{\"n\":,\"text\":\"\"},".length()) + 5_888_896 + 1);
    }
  }

  @Test
  void corsIsForTheOriginsOfTheSetting() throws IOException {
    Path settings = TestServer.get().appFolder().resolve("qfq.properties");
    String before = Files.readString(settings);
    String header = "Access-Control-Allow-Origin";
    assertThat(send("GET", "rest/pot", "", "Origin", "https://a.example").header(header)).isEmpty();
    try {
      Files.writeString(settings, before + "\nrestCorsOrigins = https://a.example\n");
      App.eventually(
          () ->
              assertThat(
                      send("GET", "rest/pot/99", "", "Origin", "https://a.example").header(header))
                  .isEqualTo("https://a.example"));

      assertThat(send("GET", "rest/pot", "", "Origin", "https://b.example").header(header))
          .isEmpty();
      Response preflight = send("OPTIONS", "rest/pot/1/lid", "", "Origin", "https://a.example");
      assertThat(preflight.status()).isEqualTo(204);
      assertThat(preflight.header("Access-Control-Allow-Methods")).contains("POST");
      assertThat(preflight.header("Access-Control-Allow-Headers")).contains("Authorization");
    } finally {
      Files.writeString(settings, before);
    }
  }

  @Test
  void theOpenApiDocumentPassesAnIndependentValidator() {
    String document = send("GET", "rest/openapi.json", "").body();

    SwaggerParseResult parsed = new OpenAPIV3Parser().readContents(document);

    assertThat(parsed.getMessages()).isEmpty();
    assertThat(parsed.getOpenAPI().getPaths())
        .containsKeys("/pot", "/pot/{id}", "/{_form1}/{potId}/lid", "/talks")
        .doesNotContainKey("/jar");
    assertThat(document)
        .contains("\"price\":{\"type\":\"number\",\"nullable\":true}")
        .doesNotContain("s3cret", "SELECT");
    assertThat(App.sql("SELECT * FROM PotLog")).isEmpty();
  }

  @Test
  void theDemoListsItsTalksWithTheirReviews() {
    assertThat(send("GET", "rest/talks/2", "").body()).contains("\"speaker\":\"Bastian Rüegger\"");
    assertThat(send("GET", "rest/talks/2/reviews", "").body())
        .startsWith("[{\"id\":")
        .contains("\"score\":");
    String token = Visitor.admin().get("api").html().select("#token").text();
    Response proposed =
        send(
            "POST",
            "rest/proposals",
            "{\"title\":\"By REST\",\"speakerId\":1,\"trackId\":1}",
            "Authorization",
            "Bearer " + token);
    assertThat(proposed.status()).isEqualTo(201);
    assertThat(
            send("DELETE", proposed.header("Location"), "", "Authorization", "Bearer " + token)
                .status())
        .isEqualTo(200);
  }

  @Test
  @ExtendWith(InBrowser.class)
  void aRecordThatABrowserIsEditingIsNotWritten(Page page) {
    page.navigate("pot");
    page.getByLabel("Name").pressSequentially("!");
    App.eventually(
        () ->
            assertThat(App.sql("SELECT COUNT(*) FROM Dirty WHERE tableName LIKE '%Pot'"))
                .containsExactly("1"));

    assertThat(send("PUT", "rest/pot/1", "{\"size\":1}").status()).isEqualTo(409);
    assertThat(send("PUT", "rest/pot/2", "{\"size\":1}").status()).isEqualTo(200);
  }

  @Test
  @ExtendWith(InBrowser.class)
  void adminsCanBrowseTheEndpoints(Page page) {
    assertThat(new Visitor().get("admin/api").uri().getPath()).isEqualTo("/qfq/login");
    InBrowser.signIn(page, TestServer.ADMIN, TestServer.ADMIN_PASSWORD);

    page.navigate("admin/api");

    assertThat(page.locator(".opblock-get [data-path='/pot/{id}']").textContent()).contains("pot");
  }

  private static HttpRequest.Builder request(String link) {
    return new Visitor().request(link);
  }

  private List<Integer> statuses(int count, Function<Integer, HttpRequest.Builder> request) {
    List<CompletableFuture<HttpResponse<Void>>> sent =
        IntStream.range(0, count)
            .mapToObj(
                n ->
                    client.sendAsync(
                        request.apply(n).build(), HttpResponse.BodyHandlers.discarding()))
            .toList();
    return sent.stream().map(response -> response.join().statusCode()).toList();
  }
}
