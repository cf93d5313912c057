package qfq.it.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import qfq.host.Deadline;
import qfq.it.harness.Response;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;

class ServerSetUpIT {
  @Test
  void rootOfTheServerLeadsToQfq() {
    Response root = new Visitor().withoutRedirects().get("/");

    String refresh = root.html().select("meta[http-equiv=refresh]").attr("content");
    assertThat(root.header("Location") + refresh).endsWith("/qfq/");
  }

  @Test
  void aServerThatRunsAloneStartsNothingToReplicateSessions() throws IOException {
    Visitor.admin();

    assertThat(Files.readString(TestServer.get().dataFolder().resolve("logs/server.log")))
        .contains("qfq")
        .doesNotContain("org.infinispan", "com.hazelcast");
  }

  @Test
  void poolRecoversFromLostConnections() throws Exception {
    Visitor visitor = new Visitor();
    assertThat(visitor.get("health").status()).isEqualTo(200);

    assertThat(dropOtherConnections()).isPositive();

    // Longer than the validation interval, so that no later test meets a dead connection.
    assertThat(staysHealthyFor(Duration.ofSeconds(6), visitor)).isTrue();
  }

  private static int dropOtherConnections() throws SQLException {
    try (Connection connection = TestServer.get().connection();
        Statement statement = connection.createStatement()) {
      List<Long> others = new ArrayList<>();
      ResultSet rows =
          statement.executeQuery(
              "SELECT id FROM information_schema.PROCESSLIST"
                  + " WHERE db = 'qfq' AND id <> CONNECTION_ID()");
      while (rows.next()) {
        others.add(rows.getLong(1));
      }
      for (long id : others) {
        statement.execute("KILL " + id);
      }
      return others.size();
    }
  }

  private static boolean staysHealthyFor(Duration time, Visitor visitor) throws IOException {
    Deadline patience = new Deadline(Duration.ofSeconds(60));
    Deadline healthy = new Deadline(time);
    while (!healthy.hasPassed() && patience.pause()) {
      if (visitor.get("health").status() != 200) {
        healthy = new Deadline(time);
      }
    }
    return healthy.hasPassed();
  }
}
