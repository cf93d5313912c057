package qfq.it.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static qfq.it.harness.App.eventually;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import qfq.host.Loopback;
import qfq.it.harness.Response;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;
import qfq.it.launcher.Sockets;
import qfq.launcher.server.ServerKind;

/** Two nodes behind HAProxy. They start once, so the tests have an order, and the kill is last. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
  private static final List<Integer> NODES = List.of(1, 2);
  private static final String PASSWORD_LINE = "The password of admin is ";

  private final GreenMail smtp =
      new GreenMail(new ServerSetup(0, Loopback.ADDRESS, "smtp").dynamicPort());
  private final List<String> passwords = new ArrayList<>();
  private Cluster cluster;

  @BeforeAll
  void startTogether() throws Exception {
    assumeTrue(
        TestServer.kind() == ServerKind.WILDFLY || Boolean.getBoolean("qfq.soak"),
        "Two Payaras take long, so they run only with --soak.");
    assumeTrue(Cluster.haproxy().isPresent(), "Install the package haproxy to run this test.");
    smtp.start();
    cluster = new Cluster(smtp.getSmtp().getPort());
    // Like a third node, so that both reach the empty database before either can begin.
    try (Connection gate = cluster.connect();
        Statement statement = gate.createStatement()) {
      statement.execute("DO GET_LOCK(CONCAT('qfq-set-up-', MD5(DATABASE())), 0)");
      cluster.startNodes();
      cluster.awaitStatements(2, "%GET_LOCK%");
    }
    for (int node : NODES) {
      cluster.node(node).awaitLine(Cluster.READY);
      cluster.node(node).output().stream()
          .filter(line -> line.startsWith(PASSWORD_LINE))
          .forEach(line -> passwords.add(line.substring(PASSWORD_LINE.length())));
    }
    cluster.startProxy();
    cluster.sql("INSERT INTO Note (id, title) SELECT seq, 'old' FROM seq_1_to_4");
  }

  @AfterAll
  void stop() throws InterruptedException {
    if (cluster != null) {
      cluster.stop();
    }
    smtp.stop();
  }

  @Test
  @Order(1)
  void nodesThatStartTogetherMigrateAndImportOnce() throws Exception {
    assertThat(cluster.sql("SELECT id FROM Migrated")).hasSize(1);
    assertThat(cluster.sql("SELECT script FROM QfqMigration")).isNotEmpty().doesNotHaveDuplicates();
    assertThat(cluster.sql("SELECT name FROM Form")).containsExactly("note");
    assertThat(cluster.sql("SELECT path FROM QfqHistory"))
        .contains("forms/note.json")
        .doesNotHaveDuplicates();
    assertThat(passwords).hasSize(1);
    for (int node : NODES) {
      assertThat(cluster.log(node).lines()).allMatch(line -> line.contains("Waiting for another"));
      assertThat(adminOn(node).get("who").body()).startsWith("node " + node + ", user admin,");
    }
  }

  @Test
  @Order(2)
  void aNodeOpensOnlyItsTwoPortsOnLoopback() throws Exception {
    for (int node : NODES) {
      assertThat(Sockets.openedBy(cluster.node(node).processes()))
          .containsExactlyInAnyOrder(cluster.httpAddress(node), cluster.clusterAddress(node));
    }
  }

  @Test
  @Order(3)
  void theProxyKeepsAVisitorOnOneNodeAndNamesTheirTrueAddress() throws IOException {
    Visitor visitor = cluster.visitorOn(2);
    for (int i = 0; i < 4; i++) {
      assertThat(visitor.get("who").body()).startsWith("node 2");
    }

    InetAddress other = InetAddress.getByName("127.0.0.2");
    try (Socket socket = new Socket(Loopback.ADDRESS, cluster.url(0).getPort(), other, 0)) {
      String request =
          "GET /qfq/who HTTP/1.0\r\nHost: localhost\r\nX-Forwarded-For: 127.0.0.9\r\n\r\n";
      socket.getOutputStream().write(request.getBytes(UTF_8));

      assertThat(socket.getInputStream()).asString(UTF_8).contains("from 127.0.0.2");
    }
  }

  @Test
  @Order(4)
  void aLockOnOneNodeHoldsOnTheOther() throws Exception {
    OpenNote first = OpenNote.of(adminOn(1), 1);
    OpenNote second = OpenNote.of(adminOn(2), 1);

    assertThat(first.ask("lock")).isEqualTo("{}");

    assertThat(second.ask("lock")).contains("problem", "admin");
    assertThat(second.save(Map.of("title", "second")).status()).isEqualTo(409);
    assertThat(cluster.sql("SELECT title FROM Note WHERE id = 1")).containsExactly("old");
    first.ask("release");
    assertThat(second.save(Map.of("title", "second")).status()).isEqualTo(200);
    assertThat(cluster.sql("SELECT title FROM Note WHERE id = 1")).containsExactly("second");
  }

  @Test
  @Order(4)
  void aFormOfOneNodeIsResumedOnTheOther() throws Exception {
    cluster.sql("INSERT INTO Note (id, title) VALUES (5, 'old')");
    OpenNote lost = OpenNote.of(adminOn(1), 5);
    Visitor later = adminOn(2);

    Response again = new OpenNote(later, lost.form()).save(Map.of("title", "resumed"));
    new OpenNote(later, again.html().expectFirst("form.qfq-form")).save(Map.of("title", "resumed"));

    assertThat(cluster.sql("SELECT title FROM Note WHERE id = 5")).containsExactly("resumed");
  }

  @Test
  @Order(4)
  void aNodeEndsSurplusSessionsButNotOneThatSignedInOnTheOther() {
    Visitor member = new Visitor(cluster.url(1));
    String token = member.get("login").html().expectFirst("[name=_csrf]").val();
    member.post(
        cluster.url(2) + "login",
        Map.of("_csrf", token, "username", "admin", "password", passwords.get(0)));
    Visitor crawler = new Visitor(cluster.url(1));
    String crawlersToken = crawler.get("login").html().expectFirst("[name=_csrf]").val();

    for (int i = 0; i < 120; i++) {
      new Visitor(cluster.url(1)).get("login");
    }

    assertThat(crawler.get("login").body()).doesNotContain(crawlersToken);
    assertThat(member.get("who").body()).startsWith("node 1, user admin,");
  }

  @Test
  @Order(5)
  void aChangedDefinitionReachesBothAndIsNotedOnce() throws Exception {
    List<Visitor> visitors = NODES.stream().map(this::adminOn).toList();
    awaitTitle("Note", visitors);

    cluster.sql("UPDATE Form SET title = 'By SQL' WHERE name = 'note'");
    awaitTitle("By SQL", visitors);
    Path file = cluster.app().resolve("forms/note.json");
    Files.writeString(
        file, Files.readString(file).replace("\"title\": \"Note\"", "\"title\": \"By file\""));
    awaitTitle("By file", visitors);

    eventually(
        () ->
            assertThat(
                    cluster.sql(
                        "SELECT JSON_VALUE(content, '$.title') FROM QfqHistory WHERE path = 'forms/note.json' ORDER BY id"))
                .containsExactly("Note", "By SQL", "By file"));
  }

  @Test
  @Order(6)
  void eachJobRunsOnceAndEachMailLeavesOnce() throws Exception {
    for (int node : NODES) {
      assertThat(cluster.visitorOn(node).get("health").body()).contains("\"timer\":\"UP\"");
    }
    String due =
        "SELECT COUNT(*) FROM Cron WHERE inProgress <> 0 OR (nextRun <> 0 AND nextRun <= NOW())";

    // Both nodes find the jobs due, and then wait for their rows with the same claims.
    cluster.sql(
        "INSERT INTO Cron (type, frequency, nextRun, content) SELECT 'website', '1 DAY', NOW() + INTERVAL 1 DAY, CONCAT('tick&job=', seq) FROM seq_1_to_12");
    try (Connection gate = cluster.connect();
        Statement statement = gate.createStatement()) {
      statement.execute(
          "UPDATE Cron SET nextRun = NOW() + INTERVAL 6 SECOND WHERE content NOT LIKE '%daily'");
      gate.setAutoCommit(false);

      statement.execute("SELECT id FROM Cron WHERE content NOT LIKE '%daily' FOR UPDATE");
      cluster.awaitStatements(2, "%UPDATE Cron%");
    }
    cluster.sql(
        "INSERT INTO Cron (type, nextRun, content, sql1) VALUES ('mail', NOW(), 'Hello', '{{!SELECT \"to@example.org\" AS sendMailTo, \"from@example.org\" AS sendMailFrom, seq AS sendMailSubject FROM seq_1_to_20}}')");

    eventually(() -> assertThat(cluster.sql(due)).containsExactly("0"));
    assertThat(cluster.sql("SELECT job FROM Tick"))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(Stream.of("daily"), numbers(12).stream()).toList());
    eventually(() -> assertThat(cluster.sql("SELECT status FROM QfqOutbox")).containsOnly("sent"));
    assertThat(smtp.getReceivedMessages())
        .extracting(mail -> mail.getSubject())
        .containsExactlyInAnyOrderElementsOf(numbers(20));
  }

  @Test
  @Order(7)
  void theOtherNodeCarriesOnWhenOneIsKilled() throws Exception {
    Visitor reader = adminOn(1);
    List<String> links = reader.get("links").html().select("a").eachAttr("href");
    Visitor editor = adminOn(1);
    editor.get("choose");
    OpenNote open = OpenNote.of(editor, 2);
    assertThat(open.ask("lock")).isEqualTo("{}");
    String staged = open.upload("kept.txt", "staged on the first node");
    String ended = cookieOfASessionThatHasEnded();
    OpenNote rival = OpenNote.of(adminOn(2), 2);

    killFirstNodeInTheMiddleOfASave();

    assertThat(rival.ask("lock")).as("the editor's lock is still there").contains("problem");
    assertThat(open.save(Map.of("title", "kept", "pathFileName", staged)).status()).isEqualTo(200);
    assertThat(cluster.sql("SELECT title FROM Note WHERE id = 2")).containsExactly("kept");
    Response file = editor.get(editor.get("notes").html().expectFirst("#file2").attr("href"));
    assertThat(file.body()).isEqualTo("staged on the first node");
    assertThat(editor.get("who").body()).startsWith("node 2, user admin, colour green,");
    assertThat(whoHas(ended, 2)).startsWith("node 2, user ,");
    assertThat(links).hasSize(99_000);
    assertThat(reader.get(links.get(0)).body()).startsWith("node 2, user admin, colour , r 1,");
    assertThat(reader.get(links.get(98_999)).body()).contains("r 99000,");
  }

  @Test
  @Order(8)
  @EnabledIfSystemProperty(named = "qfq.soak", matches = "true")
  void aNodeThatComesBackTakesOverFromOneThatIsStopped() throws Exception {
    Visitor editor = adminOn(2);
    OpenNote open = OpenNote.of(editor, 4);

    cluster.restart(1);
    cluster.visitorOn(1);
    cluster.node(2).close();

    assertThat(open.save(Map.of("title", "moved")).status()).isEqualTo(200);
    assertThat(cluster.sql("SELECT title FROM Note WHERE id = 4")).containsExactly("moved");
    assertThat(editor.get("who").body()).startsWith("node 1, user admin,");
  }

  /**
   * The second node leaves that save's file alone while the first lives, and then takes it back.
   */
  private void killFirstNodeInTheMiddleOfASave() throws Exception {
    OpenNote doomed = OpenNote.of(adminOn(1), 3);
    String staged = doomed.upload("lost.txt", "never committed");
    Path placed = cluster.shared().resolve("files/notes/3/lost.txt");
    try (Connection gate = cluster.connect();
        Statement statement = gate.createStatement()) {
      gate.setAutoCommit(false);
      statement.execute("INSERT INTO Gate VALUES (3)");
      CompletableFuture<Response> save =
          CompletableFuture.supplyAsync(
              () -> doomed.save(Map.of("title", "lost", "pathFileName", staged)));
      cluster.awaitStatements(1, "%INTO Gate%");
      // Frozen, so that it can only be the second node which clears this away.
      cluster.signal(1, "STOP");
      try {
        Path orphan = Files.createFile(cluster.shared().resolve("journal/orphan.lock"));
        eventually(() -> assertThat(orphan).doesNotExist());
        assertThat(placed).hasContent("never committed");
      } finally {
        cluster.signal(1, "KILL");
      }
      // HAProxy says so on a new connection, and just closes one that the browser has used before.
      assertThat(save.thenApply(Response::status).exceptionally(closed -> 502).join())
          .isEqualTo(502);
    }
    eventually(() -> assertThat(placed).doesNotExist());
    assertThat(cluster.sql("SELECT title FROM Note WHERE id = 3")).containsExactly("old");
  }

  private String cookieOfASessionThatHasEnded() {
    Visitor leaver = cluster.visitorOn(1).withoutRedirects();
    List<String> set =
        leaver.signIn("admin", passwords.get(0)).raw().headers().allValues("Set-Cookie").stream()
            .filter(cookie -> cookie.startsWith("JSESSIONID="))
            .toList();
    assertThat(set)
        .isNotEmpty()
        .allSatisfy(each -> assertThat(each).contains("HttpOnly", "SameSite=Lax"));
    String cookie = set.get(set.size() - 1).replaceFirst(";.*", "");
    assertThat(whoHas(cookie, 1)).contains("user admin,");
    leaver.submit(leaver.get("logout").html().expectFirst("main form"), Map.of());
    return cookie;
  }

  private String whoHas(String cookie, int node) {
    Visitor holder = new Visitor(cluster.url(node));
    return holder.send(holder.request("who").header("Cookie", cookie)).body();
  }

  private Visitor adminOn(int node) {
    Visitor visitor = cluster.visitorOn(node);
    visitor.signIn("admin", passwords.get(0));
    assertThat(visitor.get("who").body()).startsWith("node " + node + ", user admin,");
    return visitor;
  }

  private static void awaitTitle(String title, List<Visitor> visitors) {
    for (Visitor visitor : visitors) {
      eventually(
          () ->
              assertThat(OpenNote.of(visitor, 4).form().root().select(".qfq-form-title").text())
                  .isEqualTo(title));
    }
  }

  private static List<String> numbers(int last) {
    return IntStream.rangeClosed(1, last).mapToObj(String::valueOf).toList();
  }
}
