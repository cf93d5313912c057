package qfq.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.awt.Color;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChromiumPdfTest extends PdfEngineContract {
  @TempDir private Path programs;

  @Override
  String settings() {
    return "pdfEngine = chromium\npdfChromium = "
        + Objects.requireNonNullElse(System.getenv("QFQ_CHROMIUM"), "");
  }

  @Test
  void aChartIsDrawn() throws IOException {
    byte[] pdf =
        print(
            """
            <canvas id="c"></canvas>
            <script>new Chart('c', { type: 'bar', data: { labels: ['a'], datasets: [{ data: [5], backgroundColor: '#f00' }] } })</script>""");

    assertThat(Pixels.ofPage(pdf, 0).boxOf(Color.RED).height).isGreaterThan(180);
  }

  @Test
  void aPageReachesNoServerAndNoFileAndRunsNoScriptFromData() throws IOException {
    AtomicInteger requests = new AtomicInteger();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          exchange.sendResponseHeaders(204, -1);
        });
    server.start();
    try {
      String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/";
      Path secret = shop.file("secret.svg", svg("#f00"));
      shop.page(
          "doc",
          """
          10.sql = SELECT CONCAT('<scr', 'ipt>document.write("data")</script>')
          10.head = <img src="%1$s"><script>document.write('author<img src="%2$s">'); fetch('%1$s')</script>
          """
              .formatted(url, secret.toUri()));
      byte[] pdf = shop.download("'p:doc' AS _pdf");
      assertThat(PrintedPage.of(pdf, 0).text()).isEqualTo("author");
      assertThat(Pixels.ofPage(pdf, 0).boxOf(Color.RED).isEmpty()).isTrue();

      // No Content-Security-Policy stops a page from leaving.
      print("<script>location = '" + url + "'</script>");
      assertThat(requests).hasValue(0);
    } finally {
      server.stop(0);
    }
  }

  @Test
  void aChromiumThatHangsIsEndedAndOthersWaitNoLongerThanTheLimit() throws Exception {
    Path started = programs.resolve("pid");
    Path program =
        Files.writeString(
            programs.resolve("hang"), "#!/bin/sh\nsleep 600 &\necho $! > " + started + "\nwait\n");
    Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));
    String settings = "pdfEngine = chromium\nmaxPdfProcesses = 1\npdfChromium = " + program;
    Workshop first = new Workshop(programs).page("doc", "10.sql = SELECT 1").settings(settings);
    CompletableFuture<Void> hanging =
        CompletableFuture.runAsync(
            () ->
                assertThatThrownBy(() -> first.download("'p:doc' AS _pdf"))
                    .hasMessageContaining("Chromium has made no PDF"));
    ProcessHandle sleeper = awaitProcess(started);

    shop.settings(settings + "\nmaxPdfSeconds = 1");
    assertThatThrownBy(() -> print("x")).hasMessageContaining("maxPdfProcesses");
    sleeper.destroy();
    hanging.join();

    assertThatThrownBy(() -> print("x")).hasMessageContaining("maxPdfSeconds");
  }

  @Test
  void aMissingChromiumNamesTheSetting() {
    shop.settings("pdfEngine = chromium\npdfChromium = " + programs.resolve("none"));

    assertThatThrownBy(() -> print("x")).hasMessageContaining("pdfChromium");
  }

  private static ProcessHandle awaitProcess(Path pidFile) throws IOException, InterruptedException {
    for (int tries = 0; tries < 1200 && pidFile.toFile().length() == 0; tries++) {
      Thread.sleep(50);
    }
    return ProcessHandle.of(Long.parseLong(Files.readString(pidFile).strip())).orElseThrow();
  }
}
