package qfq.it.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qfq.host.Loopback;
import qfq.it.harness.TestServer;

/** What cannot work gets one line and a non-zero exit status. */
class RefusalIT {
  @TempDir Path directory;
  private String port;

  @BeforeEach
  void createApp() throws IOException {
    Files.createDirectory(directory.resolve("app"));
    port = String.valueOf(Loopback.freePort());
  }

  @Test
  void takenPort() throws Exception {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName(Loopback.ADDRESS))) {
      String number = String.valueOf(taken.getLocalPort());

      assertThat(refusal(Map.of(), "run", "app", "--port", number))
          .startsWith("Port " + number + " is taken.");
    }
  }

  @Test
  void unreachableDatabase() throws Exception {
    String location = "jdbc:mariadb://127.0.0.1:" + Loopback.freePort() + "/shop";

    assertThat(
            refusal(
                Map.of(), "run", "app", "--port", port, "--db", location + "?password=swordfish"))
        .startsWith("The database " + location + " cannot be reached")
        .doesNotContain("swordfish");
  }

  @Test
  void wrongDatabasePassword() throws Exception {
    String url = TestServer.get().jdbcUrl() + "-wrong";

    assertThat(refusal(Map.of(), "run", "app", "--port", port, "--db=" + url))
        .contains("Access denied")
        .doesNotContain("-wrong");
  }

  @Test
  void wrongJdk() throws Exception {
    Path java = Files.createDirectories(directory.resolve("jdk/bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho 'openjdk version \"11.0.2\" 2019-01-15' >&2\n");
    Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));

    assertThat(refusal(Map.of("JAVA_HOME", directory.resolve("jdk").toString()), "run", "app"))
        .startsWith("QFQ does not run on Java 11.0.2")
        .endsWith("Set JAVA_HOME to a JDK 17, 21 or 25.");
  }

  @Test
  void missingAppFolder() throws Exception {
    assertThat(refusal(Map.of(), "run", "shop", "--port", port))
        .startsWith("There is no app folder " + directory.toRealPath().resolve("shop"));
    assertThat(directory.resolve("shop")).doesNotExist();
  }

  @Test
  void dataFolderInUse() throws Exception {
    String data = TestServer.get().dataFolder().toString();

    assertThat(refusal(Map.of(), "run", "app", "--port", port, "--data", data))
        .startsWith("The data folder " + data + " is in use");
  }

  @Test
  void nodeWithoutADatabaseOfAllNodes() throws Exception {
    assertThat(refusal(Map.of(), "run", "app", "--cluster", port, "--node", "1", "--shared", "all"))
        .startsWith("A node of a cluster needs all of");
  }

  @Test
  void unknownServer() throws Exception {
    assertThat(refusal(Map.of(), "run", "app", "--server", "tomcat"))
        .contains("--server", "tomcat");
  }

  @Test
  void newAppInAFolderThatIsNotEmpty() throws Exception {
    Path own = Files.writeString(directory.resolve("app/qfq.properties"), "mine");

    assertThat(refusal(Map.of(), "new", "app")).contains("is not an empty folder");
    assertThat(own).hasContent("mine");
  }

  private String refusal(Map<String, String> environment, String... arguments) throws Exception {
    try (Script script = Script.start(directory, environment, arguments)) {
      assertThat(script.awaitExit()).isNotZero();
      assertThat(script.output()).hasSize(1);
      return script.output().get(0);
    }
  }
}
