package qfq.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import org.junit.jupiter.api.Test;

class VisitorIT {
  private static final String FORM =
      "<form method=post><input type=hidden name=csrf value='a&amp;b'><input name=username></form>";

  @Test
  void signInSendsTheCookieAndTheHiddenFields() throws IOException {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext("/qfq/login", VisitorIT::showFormOrEchoPost);
    server.start();
    try {
      URI baseUrl = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/qfq/");

      assertThat(new Visitor(baseUrl).signIn("zoë", "a b").body().split("&"))
          .containsExactlyInAnyOrder(
              "session=1", "csrf=a%26b", "username=zo%C3%AB", "password=a+b");
    } finally {
      server.stop(0);
    }
  }

  private static void showFormOrEchoPost(HttpExchange exchange) throws IOException {
    String posted = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    String cookie = exchange.getRequestHeaders().getFirst("Cookie");
    exchange.getResponseHeaders().add("Set-Cookie", "session=1; Path=/qfq; HttpOnly");
    exchange.sendResponseHeaders(200, 0);
    exchange
        .getResponseBody()
        .write((posted.isEmpty() ? FORM : cookie + "&" + posted).getBytes(UTF_8));
    exchange.close();
  }
}
