package qfq.it.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import qfq.host.Folder;
import qfq.host.Loopback;
import qfq.it.harness.Response;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;
import qfq.launcher.project.Project;
import qfq.launcher.server.ServerKind;

/** The demo on JDK 25, through a backup and a restore. */
@EnabledIfSystemProperty(named = "qfq.soak", matches = "true", disabledReason = "Needs --soak")
class Jdk25IT {
  @TempDir Path directory;

  private Map<String, String> environment;

  @Test
  void wildFlyRunsTheDemoAndPayaraIsRefused() throws Exception {
    Optional<Path> jdk = installed();
    assumeTrue(jdk.isPresent(), "Needs a JDK 25 in /usr/lib/jvm, or in QFQ_JDK_25");
    environment =
        Map.of("JAVA_HOME", jdk.get().toString(), "QFQ_ADMIN_PASSWORD", TestServer.ADMIN_PASSWORD);
    new Folder(Project.current().demo())
        .copyTo(directory.resolve("demo"), file -> !file.startsWith(".data"));
    if (TestServer.kind() == ServerKind.PAYARA) {
      try (Script refused =
          Script.start(directory, environment, "run", "demo", "--server=payara")) {
        assertThat(refused.awaitExit()).isNotZero();
        assertThat(refused.output()).singleElement().asString().contains("does not run on Java 25");
      }
      return;
    }
    Path saving = directory.resolve("demo/pages/programme-save.qfqr");
    Files.writeString(saving, Files.readString(saving).replace("@access cron", "@access admin"));
    int port = Loopback.freePort();
    try (Script running = Script.start(directory, environment, "run", "demo", "--port=" + port)) {
      Visitor admin = signIn(running, port);
      assertThat(running.processes())
          .anyMatch(
              process ->
                  process
                      .info()
                      .commandLine()
                      .orElse("")
                      .matches("\\Q" + jdk.get() + "\\E.*jboss.*"));
      for (String link :
          List.of("home", "programme", "programme-print", "account", "rest/talks", "admin/check")) {
        assertThat(admin.get(link).status()).as(link).isEqualTo(200);
      }
      assertThat(admin.get("programme-save").body()).contains("The programme is saved.");
      succeeds("backup", "demo", "demo.zip");
    }
    succeeds("restore", "demo", "demo.zip", "--replace");
    try (Script running = Script.start(directory, environment, "run", "demo", "--port=" + port)) {
      Response talks = signIn(running, port).get("home");
      assertThat(talks.html().select("tbody tr")).isNotEmpty();
      assertThat(directory.resolve("demo/.data/files/fileadmin/programme.pdf")).isNotEmptyFile();
    }
  }

  private static Visitor signIn(Script running, int port) throws IOException {
    running.awaitLine("QFQ is ready at ");
    Visitor admin = new Visitor(URI.create("http://127.0.0.1:" + port + "/qfq/"));
    admin.signIn(TestServer.ADMIN, TestServer.ADMIN_PASSWORD);
    return admin;
  }

  private void succeeds(String... arguments) throws Exception {
    try (Script script = Script.start(directory, environment, arguments)) {
      int status = script.awaitExit();
      assertThat(status).as("%s", script.output()).isZero();
    }
  }

  private static Optional<Path> installed() throws IOException {
    Path jdks = Path.of("/usr/lib/jvm");
    if (System.getenv("QFQ_JDK_25") != null || !Files.isDirectory(jdks)) {
      return Optional.ofNullable(System.getenv("QFQ_JDK_25")).map(Path::of);
    }
    try (Stream<Path> found = Files.list(jdks)) {
      Optional<Path> jdk =
          found
              .filter(each -> each.getFileName().toString().matches(".*\\b25\\b.*"))
              .filter(each -> Files.isExecutable(each.resolve("bin/java")))
              .findFirst();
      return jdk.isPresent() ? Optional.of(jdk.get().toRealPath()) : jdk;
    }
  }
}
