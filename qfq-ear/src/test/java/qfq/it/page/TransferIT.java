package qfq.it.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.CookieManager;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.it.harness.App;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;

/** Long answers on their way to readers who dawdle, and answers that fail on the way. */
class TransferIT {
  // The lock lasts until the request returns its connection. The subquery fails at the given row.
  private static final String ROWS =
      "SELECT REPEAT('é', 500) AS text, IF(seq = 1, GET_LOCK('transfer', 9), 1) AS one,"
          + " (SELECT 1 UNION SELECT IF(seq = {{fail:C0}}, 2, 1)) AS two FROM seq_1_to_40000";

  private final Visitor visitor = new Visitor();
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .cookieHandler(new CookieManager())
          .build();

  @BeforeAll
  static void define() {
    App.write(
        "forms/transfer.json",
        "{\"tableName\": \"Pot\", \"permitEdit\": \"always\", \"restMethod\": \"get\", \"parameter\": \"restSqlList = {{!"
            + ROWS
            + "}}\"}");
    App.barePage("transfer", "10.sql = " + ROWS);
    App.eventually(
        () -> assertThat(new Visitor().get("rest/transfer?_limit=1").status()).isEqualTo(200));
  }

  @ParameterizedTest
  @ValueSource(strings = {"transfer", "rest/transfer"})
  void aReaderWhoPausesHoldsNoConnectionAndGetsEverything(String link) throws Exception {
    try (InputStream body = open(link).body()) {
      App.eventually(
          () -> assertThat(App.sql("SELECT IS_FREE_LOCK('transfer')")).containsExactly("1"));

      assertThat(new String(body.readAllBytes(), UTF_8).chars().filter(c -> c == 'é').count())
          .isEqualTo(40_000L * 500);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"transfer", "rest/transfer"})
  void aLateFailureBreaksTheTransfer(String link) throws Exception {
    int logged = App.log().length();
    HttpResponse<InputStream> response = open(link + "?fail=5000");

    assertThat(response.statusCode()).isEqualTo(200);
    assertThatThrownBy(() -> response.body().transferTo(new ByteArrayOutputStream()))
        .isInstanceOf(IOException.class);
    assertThat(App.log().substring(logged)).contains("Subquery returns more than 1 row");
  }

  @ParameterizedTest
  @ValueSource(strings = {"transfer", "rest/transfer"})
  void anEarlyFailureStillGetsItsStatus(String link) {
    assertThat(visitor.get(link + "?fail=3").status()).isEqualTo(500);
  }

  @Test
  void aReaderPastTheTimeLimitGetsABrokenTransfer() throws Exception {
    String before = Files.readString(TestServer.get().appFolder().resolve("qfq.properties"));
    App.barePage("transfer-limit", "10.sql = SELECT {{maxSendSeconds:Y}}");
    App.write("qfq.properties", before + "\nmaxSendSeconds = 1\n");
    try {
      App.eventually(() -> assertThat(visitor.get("transfer-limit").body()).isEqualTo("1"));
      for (String link : List.of("transfer", "rest/transfer")) {
        int logged = App.log().length();
        try (InputStream body = open(link).body()) {
          App.eventually(() -> assertThat(App.log().substring(logged)).contains("maxSendSeconds"));
          assertThatThrownBy(body::readAllBytes).as(link).isInstanceOf(IOException.class);
        }
      }
    } finally {
      App.write("qfq.properties", before);
      App.eventually(() -> assertThat(visitor.get("transfer-limit").body()).isEqualTo("3600"));
    }
  }

  @Test
  void anArchiveThatLosesAFileOnItsWayBreaksTheTransfer() throws Exception {
    Path folder = Files.createDirectories(TestServer.get().dataFolder().resolve("files/transfer"));
    byte[] noise = new byte[30_000_000];
    new Random(1).nextBytes(noise);
    Files.write(folder.resolve("a.bin"), noise);
    Files.writeString(folder.resolve("b.txt"), "b");
    App.barePage(
        "transfer-zip", "10.sql = SELECT 'd:a.zip|F:transfer/a.bin|F:transfer/b.txt' AS _zip");
    String link =
        Jsoup.parse(open("transfer-zip").body(), "UTF-8", "").expectFirst("a").attr("href");

    try (InputStream body = open(link).body()) {
      Files.delete(folder.resolve("b.txt"));
      assertThatThrownBy(() -> body.transferTo(OutputStream.nullOutputStream()))
          .isInstanceOf(IOException.class);
    } finally {
      Files.delete(folder.resolve("a.bin"));
    }
  }

  private HttpResponse<InputStream> open(String link) throws IOException, InterruptedException {
    return client.send(visitor.request(link).build(), HttpResponse.BodyHandlers.ofInputStream());
  }
}
