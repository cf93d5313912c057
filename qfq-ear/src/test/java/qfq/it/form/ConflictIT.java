package qfq.it.form;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpRequest;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import qfq.it.harness.App;
import qfq.it.harness.Visitor;

/** Saves hold under the servers' own transactions. */
class ConflictIT {
  @BeforeAll
  static void define() {
    App.sql("CREATE OR REPLACE TABLE Tally (id INT PRIMARY KEY, n INT) SELECT 1 AS id, 0 AS n");
    App.sql("CREATE OR REPLACE TABLE Vote (id INT AUTO_INCREMENT PRIMARY KEY, name VARCHAR(20))");
    form(
        "vote",
        "{{SET innodb_snapshot_isolation = ON}}{{SELECT n, SLEEP(0.05) FROM Tally}}{{UPDATE Tally SET n = n + 1}}");
    form("spoiltVote", "{{SET autocommit = 1}}");
  }

  @Test
  void savesThatChangeTheSameRowAllSucceed() {
    List<CompletableFuture<Integer>> saves =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> post("vote"), work -> new Thread(work).start()))
            .limit(12)
            .toList();

    assertThat(saves).extracting(CompletableFuture::join).containsOnly(201);
    assertThat(App.sql("SELECT n, (SELECT COUNT(*) FROM Vote WHERE name = 'vote') FROM Tally"))
        .containsExactly("12|12");
  }

  @Test
  void aSaveThatSwitchesAutocommitOnLeavesNoRow() throws Exception {
    assertThat(post("spoiltVote")).isEqualTo(500);

    assertThat(App.log()).contains("would commit half of a save");
    assertThat(App.sql("SELECT id FROM Vote WHERE name = 'spoiltVote'")).isEmpty();
  }

  private static int post(String form) {
    Visitor visitor = new Visitor();
    return visitor
        .send(
            visitor
                .request("rest/" + form)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString("{\"name\": \"" + form + "\"}")))
        .status();
  }

  private static void form(String name, String statements) {
    App.write(
        "forms/" + name + ".json",
        """
        {"tableName": "Vote", "permitNew": "always", "restMethod": "post", "FormElement_ff": [
          {"name": "name"}, {"type": "afterSave", "parameter": "sqlAfter = %s"}]}"""
            .formatted(statements));
    App.eventually(() -> assertThat(new Visitor().get("rest/" + name).status()).isEqualTo(405));
  }
}
