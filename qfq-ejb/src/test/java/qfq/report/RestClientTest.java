package qfq.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qfq.TestEngine;
import qfq.store.BrowserSession;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;

/** {@code _restClient} against a server of this test's own, on loopback. */
class RestClientTest {
  private final List<String> received = Collections.synchronizedList(new ArrayList<>());
  private HttpServer server;
  private String host;

  @BeforeEach
  void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    host = "127.0.0.1:" + server.getAddress().getPort();
    server.createContext(
        "/",
        exchange -> answer(exchange, 201, "{\"name\":\"<b>\",\"n\":1.50,\"REMOTE_ADDR\":\"x\"}"));
    server.createContext("/missing", exchange -> answer(exchange, 404, "no"));
    server.createContext("/silent", exchange -> exchange.sendResponseHeaders(200, 0));
    server.createContext(
        "/moved",
        exchange -> {
          exchange.getResponseHeaders().add("Location", "/");
          answer(exchange, 302, "moved");
        });
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void aValueStaysAValueInTheUrlTheHeaderAndTheJson() {
    String printed =
        render(
            """
            10.sql = SELECT 'n:http://HOST/a?q={{q:C:all}}|method:POST|header:X-Note: {{q:C:all}}|content:{"q":"{{q:C:all}}"}' AS _restClient
            10.tail = ;{{http-status:C}};{{name:C:all}};{{n:C:all}};{{REMOTE_ADDR:CE:all}}
            """,
            "");

    assertThat(received)
        .containsExactly(
            "POST /a?q=%22%7C%26%0AX%3A1 \"|& X:1 application/json {\"q\":\"\\\"|&\\nX:1\"}");
    assertThat(printed)
        .startsWith("{&quot;name&quot;:&quot;&lt;b&gt;")
        .endsWith(";201;&lt;b&gt;;1.50;");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "missing;;404 The server answered with status 404.",
        "moved;;302",
        "silent|timeout:1;;0 No answer within 1 s.",
        "a;httpMaxResponseBytes=10;0 The answer is larger than 10 bytes, the setting httpMaxResponseBytes."
      })
  void aFailureGoesIntoStoreC(String call, String setting, String outcome) {
    String report =
        "10.sql = SELECT 'n:http://HOST/"
            + call
            + "' AS '_restClient|_hide'\n10.tail = {{http-status:C}} {{error-message:C:all}}";

    assertThat(render(report, setting == null ? "" : setting).strip()).isEqualTo(outcome);
  }

  @Test
  void aHostThatNoSettingAllowsIsNotCalled() {
    assertThatThrownBy(
            () -> render("10.sql = SELECT 'n:http://HOST/' AS _restClient", "httpAllowedHosts="))
        .hasMessage(
            "pages/test.qfqr:1: the host 127.0.0.1 is not in the setting httpAllowedHosts.");
    assertThat(received).isEmpty();
  }

  private String render(String report, String setting) {
    try (Visit visit =
        TestEngine.shared()
            .visit("httpAllowedHosts=" + host + "\n" + setting, new BrowserSession())) {
      visit.stores().put(StoreKind.CLIENT, "q", Value.browser("\"|&\nX:1"));
      return TestEngine.render(report.replace("HOST", host), visit);
    }
  }

  private void answer(HttpExchange exchange, int status, String body) throws IOException {
    received.add(
        String.join(
            " ",
            exchange.getRequestMethod(),
            exchange.getRequestURI().toString(),
            exchange.getRequestHeaders().getFirst("X-Note"),
            exchange.getRequestHeaders().getFirst("Content-Type"),
            new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
    exchange.sendResponseHeaders(status, body.length());
    exchange.getResponseBody().write(body.getBytes(UTF_8));
    exchange.close();
  }
}
