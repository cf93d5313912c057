package qfq.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.text.Secrets;

class EventLogTest {
  private static final String FORGERY =
      "x\n[2027-01-01 00:00:00 / 192.0.2.66 / a] Security:\nattack detected";

  @TempDir Path folder;

  @Test
  void aFullLogIsRotatedAndTheOldestDropped() throws IOException {
    EventLog log = new EventLog(() -> new LogFile(folder.resolve("logs/mail.log"), 50, 2));
    List.of("first", "second", "third", "fourth").forEach(log::write);

    assertThat(folder.resolve("logs").toFile().list()).hasSize(3);
    assertThat(Files.readString(folder.resolve("logs/mail.log"))).endsWith("] fourth\n");
    assertThat(Files.readString(folder.resolve("logs/mail.log.2"))).endsWith("] second\n");
  }

  @Test
  void aFailureIsLoggedWithoutTheSecretsOfItsRequest() throws IOException {
    Secrets secrets = new Secrets();
    secrets.add("it's-a-secret");
    log()
        .failure(
            "-",
            new DefinitionException(Position.of("p"), "bad link t:it's-a-secret here"),
            secrets);

    assertThat(Files.readString(folder.resolve("qfq.log"))).endsWith("bad link *** here\n");
  }

  @Test
  void theShippedFilterFindsTheAttackersAndNobodyElse() throws Exception {
    Path filter =
        Path.of(System.getProperty("qfq.project"), "server-config/fail2ban/filter.d/qfq.conf");

    assertThat(banned(filter.toString())).containsExactly("192.0.2.1", "2001:db8::7");
  }

  @Test
  void soDoesTheLooserExpressionThatQfqDocuments() throws Exception {
    assertThat(banned(".* \\/ <HOST> \\/ .*?Security: attack detected.*"))
        .containsExactly("192.0.2.1", "2001:db8::7");
  }

  private List<String> banned(String filter) throws Exception {
    assumeTrue(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(bin -> Files.isExecutable(Path.of(bin, "fail2ban-regex"))),
        "fail2ban-regex is not on the PATH. Install the package fail2ban to run this test.");
    log().attack("192.0.2.1", FORGERY);
    log().write("192.0.2.2", "-", FORGERY);
    log().write("192.0.2.3", "-", "Security: attack detected");
    log().attack("2001:db8:0:0:0:0:0:7", "Too long.");
    Process process =
        new ProcessBuilder(
                "fail2ban-regex",
                "--usedns",
                "no",
                "--out",
                "ip",
                folder.resolve("qfq.log").toString(),
                filter)
            .redirectErrorStream(true)
            .start();
    return new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList();
  }

  private EventLog log() {
    return new EventLog(() -> new LogFile(folder.resolve("qfq.log"), 10_000, 1));
  }
}
