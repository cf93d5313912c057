package qfq.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class HealthProbeTest {
  @Test
  void healthyServerHasNoProblem() throws IOException {
    assertThat(problem(200, "{\"status\":\"UP\"}")).isEmpty();
  }

  @Test
  void reasonIsTakenFromTheAnswer() throws IOException {
    assertThat(problem(503, "{\"status\":\"DOWN\",\"reason\":\"V2 \\\"größe\\\" failed\"}"))
        .contains("V2 \"größe\" failed");
  }

  @Test
  void answerWithoutAReasonIsNamedByItsStatus() throws IOException {
    assertThat(problem(500, "<html>").orElseThrow()).endsWith("answers with status 500");
  }

  private static Optional<String> problem(int status, String body) throws IOException {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/qfq/health",
        exchange -> {
          exchange.sendResponseHeaders(status, 0);
          exchange.getResponseBody().write(body.getBytes(UTF_8));
          exchange.close();
        });
    server.start();
    try {
      int port = server.getAddress().getPort();
      return new HealthProbe(URI.create("http://127.0.0.1:" + port + "/qfq/")).problem();
    } finally {
      server.stop(0);
    }
  }
}
