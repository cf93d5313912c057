package qfq.it.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import qfq.it.harness.App;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;

class QuietWatchIT {
  @Test
  void theFullSqlLogHasAPagesQueryButNotTheWatchThatFoundThePage() throws IOException {
    String before = Files.readString(TestServer.get().appFolder().resolve("qfq.properties"));
    App.write("qfq.properties", before + "\nsqlLogMode = all\n");
    try {
      App.barePage("quiet-watch", "10.sql = SELECT 'asked by a visitor'");
      new Visitor().get("quiet-watch");

      assertThat(TestServer.get().dataFolder().resolve("logs/sql.log"))
          .content()
          .contains("asked by a visitor")
          .doesNotContain("CHECKSUM TABLE");
    } finally {
      App.write("qfq.properties", before);
    }
  }
}
