package qfq.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import qfq.it.harness.App;
import qfq.it.harness.Response;
import qfq.it.harness.Visitor;

class GuardIT {
  private static final String LONG = "x".repeat(51);
  private static ChangedSettings settings;

  private final Visitor visitor = new Visitor();

  @BeforeAll
  static void withoutDelays() throws IOException {
    settings = new ChangedSettings("");
  }

  @AfterAll
  static void restore() {
    settings.close();
  }

  @Test
  void aLongGetValueIsAViolation() throws IOException {
    Response refused =
        visitor.send(
            visitor.request("access-open?tooLong=" + LONG).header("X-Forwarded-For", "192.0.2.66"));

    assertThat(refused.status()).isEqualTo(400);
    assertThat(refused.html().select(".qfq-problem").text()).contains("securityGetMaxLength");
    assertThat(App.log())
        .containsPattern(
            " / 127.0.0.1 / \\w+\\] Security: attack detected. The value of \"tooLong\"")
        .doesNotContain(LONG, "192.0.2.66");
    assertThat(visitor.get("access-open?q_51=" + LONG).status()).isEqualTo(200);
    assertThat(visitor.get("login?next=" + LONG).status()).isEqualTo(200);
    assertThat(visitor.post("access-open", Map.of("q", LONG)).status()).isEqualTo(200);
  }

  @Test
  void aFilledHoneypotIsAViolation() {
    assertThat(visitor.get("access-open?email=").status()).isEqualTo(200);
    assertThat(visitor.get("access-open?email=a").status()).isEqualTo(400);
    assertThat(visitor.post("access-open", Map.of("password", "a")).status()).isEqualTo(400);

    Element form =
        visitor.get("access-forms?form=memoOfGuest&r=0").html().expectFirst("form.qfq-form");
    String save = form.expectFirst("[data-reference=save]").attr("name");
    assertThat(form.select("input[hidden][readonly]").eachAttr("name"))
        .containsExactly("_your_email", "_your_username", "_your_password");
    assertThat(
            visitor
                .submit(form, Map.of(save, "", "email", "robot", "_your_email", "robot"))
                .status())
        .isEqualTo(400);
    assertThat(App.sql("SELECT id FROM Memo WHERE email = 'robot'")).isEmpty();
  }

  @Test
  void parametersAreNormalisedAndCleaned() {
    assertThat(visitor.get("access-open?q=e%CC%81&type=7up").html().select("#all").text())
        .isEqualTo("127.0.0.1C3A97");
  }

  @Test
  void theSessionCookieAndThePageHaveTheirFlags() {
    Response login = visitor.get("login");

    assertThat(login.header("Set-Cookie"))
        .contains("HttpOnly", "SameSite=Lax")
        .doesNotContainIgnoringCase("secure");
    assertThat(login.header("X-Frame-Options")).isEqualTo("SAMEORIGIN");
    assertThat(login.header("Content-Security-Policy")).contains("'nonce-");
    assertThat(
            visitor
                .send(visitor.request("login").header("X-Forwarded-Proto", "https"))
                .header("Strict-Transport-Security"))
        .isEmpty();
    assertThat(
            visitor
                .withoutRedirects()
                .signIn(Users.create(""), Users.PASSWORD)
                .raw()
                .headers()
                .allValues("Set-Cookie"))
        .singleElement()
        .asString()
        .contains("HttpOnly", "SameSite=Lax");
  }

  @Test
  void aTrustedProxySaysWhoTheClientIs() {
    settings.change("trustedProxies = 127.0.0.0/8");
    Function<String, Response> forwarded =
        link ->
            new Visitor()
                .send(
                    visitor
                        .request(link)
                        .header("X-Forwarded-For", "192.0.2.66, 192.0.2.9")
                        .header("X-Forwarded-Proto", "https"));
    Response page = forwarded.apply("access-open");
    Response login = forwarded.apply("login");
    settings.change("");

    assertThat(page.html().select("#all").text()).isEqualTo("192.0.2.9");
    assertThat(login.header("Set-Cookie"))
        .contains("SameSite=Lax")
        .containsIgnoringCase("; secure");
    assertThat(login.header("Strict-Transport-Security")).startsWith("max-age=");
  }

  @Test
  void delayedAnswersOutnumberTheWorkerThreadsAndPagesAreStillServed() {
    settings.change("securityAttackDelaySeconds = 8\nsecurityShowMessage = no");
    String name = "n" + UUID.randomUUID();
    HttpClient client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    List<CompletableFuture<HttpResponse<String>>> waiting =
        IntStream.range(0, 80)
            .mapToObj(
                i ->
                    client.sendAsync(
                        visitor.request("access-open?" + name + "=" + LONG).build(),
                        HttpResponse.BodyHandlers.ofString()))
            .toList();
    App.eventually(
        () ->
            assertThat(App.log().lines().filter(line -> line.contains(name)))
                .hasSize(waiting.size()));

    assertThat(visitor.get("access-open").status()).isEqualTo(200);
    assertThat(waiting).noneMatch(CompletableFuture::isDone);
    settings.change("");
    assertThat(waiting)
        .map(CompletableFuture::join)
        .allMatch(answer -> answer.statusCode() == 400 && answer.body().isEmpty());
  }

  @Test
  void theServersOwnErrorPagesAreNotShown() {
    for (String link : List.of("form.xhtml", "jakarta.faces.resource/none.js.xhtml")) {
      Response response = visitor.get(link);
      assertThat(response.status()).as(link).isEqualTo(404);
      assertThat(response.body())
          .as(link)
          .doesNotContain("Payara", "Error Report", "<body>Not Found");
    }
    assertThat(visitor.get("form.xhtml").html().select(".qfq-problem").text())
        .contains("There is no such page.");
  }
}
