package qfq.it.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import qfq.host.Loopback;
import qfq.host.Task;
import qfq.it.harness.Response;
import qfq.it.harness.Visitor;

/** The archive that the build packs, unpacked far from the sources and with an empty cache. */
@DisabledIfSystemProperty(
    named = "qfq.it.server",
    matches = "payara",
    disabledReason = "One server shows that the archive is whole.")
class ArchiveIT {
  @TempDir static Path scratch;
  private static Path home;

  @BeforeAll
  static void unpack() throws IOException {
    home = Files.createDirectories(scratch.resolve("ein Ordner für QFQ"));
    ProcessBuilder tar =
        new ProcessBuilder(
            "tar", "-xzf", System.getProperty("qfq.archive"), "--strip-components=1");
    new Task("The archive could not be unpacked", tar.directory(home.toFile())).run();
  }

  @Test
  void itRunsTheDemo() throws Exception {
    int port = Loopback.freePort();
    try (Script running = qfq("run", "--port=" + port)) {
      String url = running.awaitLine("QFQ is ready at ").replaceFirst(".* ", "");
      Visitor visitor = new Visitor(URI.create(url));
      Response landing =
          visitor.signIn("admin", running.awaitLine("The password").replaceFirst(".* ", ""));

      assertThat(landing.html().select(".qfq-account").text()).contains("admin");
      String edit = visitor.get("home").html().expectFirst("td a[title=Edit]").attr("href");
      assertThat(visitor.get(edit).html().expectFirst("form.qfq-form [name=title]").val())
          .isNotEmpty();
    }
  }

  @Test
  void itCreatesAndChecksAnApp() throws Exception {
    assertThat(qfq("new", "shop").awaitExit()).isZero();
    assertThat(scratch.resolve("shop/.gitignore")).exists();
    assertThat(qfq("check", "shop").awaitExit()).isZero();

    Files.writeString(scratch.resolve("shop/pages/lost.qfqr"), "10.sql = SELECT 1 FROM Nowhere");
    Script check = qfq("check", "shop");
    assertThat(check.awaitExit()).isOne();
    assertThat(check.output()).anyMatch(line -> line.startsWith("pages/lost.qfqr:1:"));
  }

  @Test
  void itSaysWhatNeedsTheSources() throws Exception {
    for (String command : List.of("test", "bench")) {
      Script refused = qfq(command);
      assertThat(refused.awaitExit()).isOne();
      assertThat(refused.output()).singleElement().asString().contains("needs QFQ's sources");
    }
  }

  private static Script qfq(String... arguments) throws IOException {
    ProcessBuilder script = new ProcessBuilder(home.resolve("qfq").toString());
    script.command().addAll(List.of(arguments));
    script.environment().keySet().removeIf(name -> name.startsWith("QFQ_"));
    script.environment().put("QFQ_CACHE", scratch.resolve("cache").toString());
    return Script.start(script, scratch);
  }
}
