package qfq.cron;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Map;
import java.util.function.Supplier;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qfq.TestEngine;
import qfq.store.Visit;
import qfq.store.Visitor;

class JobRunnerTest {
  private static final Map<String, String> PAGES =
      Map.of(
          "count",
              "# @access cron\n10.sql = SELECT CONCAT(COUNT(*), ' in bed {{bed:C}}') FROM Plant WHERE bedId = {{bed:C}}",
          "members", "10.sql = SELECT 1");

  @TempDir private Path data;

  @Test
  void aPageRunsAndItsOutputIsKeptAndJudged() {
    assertThat(
            run(
                Map.of(
                    "content",
                    "count&bed=1",
                    "outputFile",
                    "logs/a.txt",
                    "outputPattern",
                    "/2 IN/i")))
        .isEqualTo(Outcome.ok("2 in bed 1"));
    assertThat(
            run(Map.of(
                    "content",
                    "{{baseUrl:Y}}count?bed=3",
                    "outputFile",
                    "logs/a.txt",
                    "outputPattern",
                    "/2 in/"))
                .status())
        .isEqualTo("Error - the output does not match /2 in/.");
    assertThat(data.resolve("files/logs/a.txt")).hasContent("2 in bed 1\n0 in bed 3\n");

    run(
        Map.of(
            "content", "?id=count&bed=3", "outputFile", "logs/a.txt", "outputMode", "overwrite"));

    assertThat(data.resolve("files/logs/a.txt")).hasContent("0 in bed 3\n");
    assertThatThrownBy(() -> run(Map.of("content", "members")))
        .hasMessageContaining("@access cron");
  }

  @Test
  void eachRowIsOneMail() {
    TestEngine.shared().execute("DELETE FROM MailLog");

    Outcome outcome =
        run(
            Map.of(
                "type", "mail",
                "sql1",
                    "{{!SELECT IF(id < 3, CONCAT(name, '@example.org'), '') AS sendMailTo, 'a@example.org' AS sendMailFrom, id AS sendMailXId, name FROM Bed}}",
                "content", "Water {{name:R}}"));

    assertThat(outcome).isEqualTo(Outcome.ok("2 mails"));
    assertThat(
            TestEngine.shared()
                .query(
                    "SELECT CONCAT_WS(' ', xId, receiver, body) AS mail FROM MailLog ORDER BY id"))
        .extracting(row -> row.get("mail"))
        .containsExactly("1 North@example.org Water North", "2 South@example.org Water South");
    TestEngine.shared().execute("DELETE FROM QfqOutbox");
  }

  @Test
  void anUnknownCertificateFailsUnlessTheJobOptsOut() throws Exception {
    HttpsServer server = selfSignedServer();
    String url = "https://127.0.0.1:" + server.getAddress().getPort();
    try {
      assertThat(run(Map.of("content", url + "/ok")).status()).contains("certification path");
      assertThat(run(Map.of("content", url + "/ok", "verifyCertificate", "no")))
          .isEqualTo(Outcome.ok("!"));
      assertThat(run(Map.of("content", url + "/gone", "verifyCertificate", "no")).status())
          .isEqualTo("Error - the status is 410.");
      assertThatThrownBy(() -> run(Map.of("content", "{{SELECT '" + url + "'}}")))
          .hasMessageContaining("httpAllowedHosts");
    } finally {
      server.stop(0);
    }
  }

  @Test
  void aJobWhosePageIsMissingHasNotStarted() {
    assertThat(run(Map.of("content", "toCome&a=1")))
        .isEqualTo(new Outcome("Error - there is no page \"toCome\".", "", true));
  }

  @Test
  void aFailureIsMailedToTheJobsAddressesOrElseToThoseOfTheSettings() {
    TestEngine engine = TestEngine.shared();
    engine.execute("DELETE FROM QfqOutbox", "DELETE FROM MailLog");
    Outcome failure = Outcome.error("the status is 500.", "Sorry");
    try (Visit unset = engine.visit("", data, PAGES);
        Visit set =
            engine.visit(
                "cronFailureMailTo = ops@example.org\nmailFrom = app@example.org", data, PAGES)) {
      FailureMail.queue(new Job(Map.of("name", "quiet")), failure, unset);
      FailureMail.queue(
          new Job(Map.of("name", "own", "failureMailTo", "a@example.org; b@example.org")),
          failure,
          unset);
      FailureMail.queue(new Job(Map.of("id", "7")), failure, set);
    }

    assertThat(
            engine.query(
                "SELECT CONCAT_WS('|', sender, receiver, subject) AS mail FROM MailLog WHERE body LIKE '%status is 500%Sorry%' ORDER BY id"))
        .extracting(row -> row.get("mail"))
        .containsExactly(
            "a@example.org|a@example.org, b@example.org|QFQ: the job own has failed",
            "app@example.org|ops@example.org|QFQ: the job 7 has failed");
  }

  private Outcome run(Map<String, String> columns) {
    try (Visit visit = TestEngine.shared().visit("", data, PAGES)) {
      visit.session().signIn(Visitor.CRON);
      return JobRunner.run(new Job(columns), visit, PAGES::containsKey, Supplier::get);
    }
  }

  private HttpsServer selfSignedServer() throws Exception {
    Path store = data.resolve("keys.p12");
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    new ProcessBuilder(
            keytool,
            "-genkeypair",
            "-keyalg",
            "EC",
            "-dname",
            "CN=test",
            "-storepass",
            "secret",
            "-keystore",
            store.toString())
        .start()
        .waitFor();
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(KeyStore.getInstance(store.toFile(), "secret".toCharArray()), "secret".toCharArray());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), null, null);
    HttpsServer server =
        HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(context));
    server.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(
              exchange.getRequestURI().getPath().equals("/ok") ? 200 : 410, 1);
          exchange.getResponseBody().write('!');
          exchange.close();
        });
    server.start();
    return server;
  }
}
