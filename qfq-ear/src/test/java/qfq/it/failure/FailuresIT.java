package qfq.it.failure;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.harness.App.eventually;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.it.harness.Chromium;
import qfq.it.harness.Response;

/** What {@code docs/failures.md} promises. One class, because its tests share a server's start. */
class FailuresIT {
  private static final int POOL_SIZE = 32;
  private static final int CLERKS = 4;
  private static final String NO_DATABASE = "The database is not available.";
  private static final Depot DEPOT = new Depot("failures");
  private static final ExecutorService THREADS = Executors.newCachedThreadPool();

  private final Audit audit = new Audit(DEPOT);
  private final Clerk clerk = new Clerk(DEPOT);

  @BeforeAll
  static void start() throws IOException {
    DEPOT.start(Map.of("DATASOURCE_WAIT_MILLIS", "5000"));
  }

  @AfterEach
  void leaveItWorking() throws IOException {
    DEPOT.startDatabase();
    awaitRecovery();
  }

  @AfterAll
  static void stop() throws IOException {
    THREADS.shutdownNow();
    DEPOT.close();
  }

  static IntStream rounds() {
    return IntStream.rangeClosed(1, Boolean.getBoolean("qfq.soak") ? 8 : 1);
  }

  /** One test for both, because each restart takes long. */
  @ParameterizedTest
  @MethodSource("rounds")
  void aKilledServerLeavesEachSaveWholeOrAbsentAndOpenFormsOutlastIt(int round) throws Exception {
    String locked = "locked" + round;
    clerk.save(clerk.fill(clerk.open(""), locked, "a.txt"));
    try (OpenParcels browser = new OpenParcels(DEPOT, locked, "outlasting" + round)) {
      killAndRestartUnderSaves(round);

      assertThat(clerk.submit(clerk.open(locked)).status()).as("for anyone else").isEqualTo(409);
      clerk.signIn().save(clerk.fill(clerk.open(locked), "unlocked" + round, "b.txt"));
      browser.signInAgainAndSaveTheNewOne();
    }
    audit.requireWholeSaves(List.of(locked, "unlocked" + round, "outlasting" + round));
  }

  private void killAndRestartUnderSaves(int round) throws Exception {
    Rush rush = new Rush(DEPOT);
    List<String> held;
    try (rush;
        Gate gate = new Gate(DEPOT)) {
      held = rush.holdSaves(gate);
      rush.keepSaving(CLERKS, 20 + 7 * round);
      DEPOT.killServer();
    }
    Map<String, String> leftBehind = audit.files();

    DEPOT.startServer();

    assertThat(leftBehind.values()).containsAll(held);
    assertThat(DEPOT.sql("SELECT label FROM Stamp")).doesNotContainAnyElementsOf(held);
    audit.requireWholeSaves(rush.acknowledged());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDatabaseThatGoesUnderSavesLeavesEachWholeOrAbsent(boolean killed) throws Exception {
    Rush rush = new Rush(DEPOT);
    try (rush;
        Gate gate = new Gate(DEPOT)) {
      rush.holdSaves(gate);
      rush.keepSaving(CLERKS, 12);
      if (killed) {
        DEPOT.killDatabase();
      } else {
        DEPOT.stopDatabase();
      }
    }
    assertThat(rush.refusals())
        .hasSizeGreaterThanOrEqualTo(CLERKS)
        .allMatch(text -> text.contains(NO_DATABASE));

    DEPOT.startDatabase();

    eventually(() -> assertThat(DEPOT.data().resolve("journal")).isEmptyDirectory());
    audit.requireWholeSaves(rush.acknowledged());
  }

  @Test
  void aCommitThatIsCutOffIsReportedAsAnOutage() throws Exception {
    Rush rush = new Rush(DEPOT);
    try (rush;
        Connection backup = DEPOT.database().connect();
        Statement statement = backup.createStatement()) {
      try (Gate gate = new Gate(DEPOT)) {
        rush.holdSaves(gate);
        statement.execute("BACKUP STAGE START");
        statement.execute("BACKUP STAGE BLOCK_COMMIT");
      }
      String committing =
          "SELECT id FROM information_schema.PROCESSLIST WHERE info = 'COMMIT' AND time_ms > 200";
      eventually(() -> assertThat(DEPOT.sql(committing)).isNotEmpty());
      DEPOT.killDatabase();
    }
    assertThat(rush.refusals()).hasSize(3).allMatch(text -> text.contains(NO_DATABASE));

    DEPOT.startDatabase();

    eventually(() -> assertThat(DEPOT.data().resolve("journal")).isEmptyDirectory());
    audit.requireWholeSaves(rush.acknowledged());
  }

  @Test
  void withoutItsDatabaseEveryRouteSaysSoAndThenAllRecovers() throws Exception {
    Element form = clerk.fill(clerk.open(""), "outage", "a.txt");
    List<Callable<Response>> requests = requestsOfEachKind(form);

    DEPOT.stopDatabase();

    requireUnavailable(requests);
    assertThat(DEPOT.data().resolve("logs/server.log"))
        .content()
        .doesNotContain("Attempting to retry");
    assertThat(clerk.visitor().get("health").body()).contains("\"database\":\"DOWN\"");

    DEPOT.startDatabase();

    awaitRecovery();
    clerk.save(form);
    audit.requireWholeSaves(List.of("outage"));
    List<String> ticks = DEPOT.sql("SELECT MAX(id) FROM Tick");
    // After the test that kills the server, the job counts as running for a minute.
    eventually(
        Duration.ofMinutes(3),
        () -> assertThat(DEPOT.sql("SELECT MAX(id) FROM Tick")).isNotEqualTo(ticks));
    assertThat(clerk.page("health").body()).doesNotContain("DOWN", "UNKNOWN");
  }

  @Test
  void aBrowserKeepsWhatWasTypedAndUploadedThroughAnOutage() throws IOException {
    try (Chromium chromium = new Chromium()) {
      Page page = chromium.browser().newPage();
      page.navigate(DEPOT.url() + "find");
      page.getByText("Open").click();
      page.locator("[name=label]").fill("typed");
      page.locator("[type=file]")
          .setInputFiles(
              new FilePayload("a.txt", "text/plain", Clerk.contents("typed").getBytes(UTF_8)));
      page.waitForCondition(() -> !page.locator("[name=pathFileName]").inputValue().isEmpty());

      DEPOT.stopDatabase();
      int status =
          page.waitForResponse("**/parcel?*", page.locator("[data-reference=save]")::click)
              .status();

      assertThat(status).isEqualTo(503);
      page.locator(".qfq-form-message:has-text('" + NO_DATABASE + "')").waitFor();
      assertThat(page.locator("[name=label]")).hasValue("typed");

      DEPOT.startDatabase();
      awaitRecovery();
      page.locator("[data-reference=save]").click();
      page.locator(".qfq-notice").waitFor();
    }
    audit.requireWholeSaves(List.of("typed"));
  }

  @Test
  void aSaveDropsOldReceiptsWithoutWaitingForOtherSaves() throws Exception {
    DEPOT.sql("DELETE FROM QfqReceipt");
    try (Rush rush = new Rush(DEPOT);
        Gate gate = new Gate(DEPOT)) {
      rush.holdSaves(gate);
      DEPOT.sql("INSERT INTO QfqReceipt (token, created) VALUES ('old', NOW() - INTERVAL 25 HOUR)");

      clerk.save(clerk.fill(clerk.open(""), "overtaking", "a.txt"));
    }
    assertThat(DEPOT.sql("SELECT token FROM QfqReceipt")).hasSize(6).doesNotContain("old");
  }

  @Test
  void anExhaustedPoolRefusesFurtherRequestsAndThenRecovers() throws Exception {
    Element form = clerk.fill(clerk.open(""), "crowded", "a.txt");
    List<Callable<Response>> requests = requestsOfEachKind(form);

    whileHolding(POOL_SIZE, () -> requireUnavailable(requests));

    clerk.save(form);
    audit.requireWholeSaves(List.of("crowded"));
  }

  /** Requests that each hold one connection and wait for a second would block one another. */
  @Test
  void noRequestNeedsASecondConnection() throws Exception {
    whileHolding(
        POOL_SIZE - 1,
        () -> {
          // A form without a file is compiled by the first request that asks for it.
          DEPOT.sql(
              "INSERT INTO Form (name, tableName, permitNew) VALUES ('late', 'Crate', 'always')");
          clerk.signIn().save(clerk.fill(clerk.open(""), "alone", "a.txt"));
          clerk.save(clerk.fill(clerk.open("alone"), "still-alone", "b.txt"));
          clerk.page("chosen?name=late&r=0").html().expectFirst("form.qfq-form");
          assertThat(clerk.visitor().get("chosen?name=none").status()).isEqualTo(500);
          assertThat(Files.readString(DEPOT.data().resolve("logs/qfq.log")))
              .contains("unknown form \"none\"");
          clerk.rest("POST", "crate", "{\"label\": \"new\"}", 201);
          clerk.rest("PUT", "crate/1", "{\"label\": \"changed\"}", 200);
          for (String link : List.of("rest/crate", "rest/openapi.json", "home", "health")) {
            clerk.page(link);
          }
          audit.requireWholeSaves(List.of("alone", "still-alone"));
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"files", "journal", "outbox"})
  void aSaveThatCannotWriteChangesNothingAndCanBeRepeated(String folder) throws Exception {
    clerk.save(clerk.fill(clerk.open(""), "before-" + folder, "a.txt"));
    audit.requireWholeSaves(List.of("before-" + folder));
    Element form = clerk.fill(clerk.open("before-" + folder), "after-" + folder, "a.txt");
    Map<String, String> files = audit.files();
    String checksums = "CHECKSUM TABLE Parcel, Stamp, MailLog, QfqOutbox";
    List<String> rows = DEPOT.sql(checksums);

    Response refused = withoutFolder(folder, () -> clerk.submit(form));

    assertThat(refused.status()).as(refused.html().text()).isEqualTo(503);
    assertThat(refused.html().expectFirst(".qfq-form-message").text())
        .containsPattern("could not be .*Reference: ")
        .doesNotContain("Exception", DEPOT.data().toString());
    Element redrawn = refused.html().expectFirst("form.qfq-form");
    assertThat(redrawn.expectFirst("[name=label]").val()).isEqualTo("after-" + folder);
    assertThat(DEPOT.sql(checksums)).isEqualTo(rows);
    assertThat(audit.files()).isEqualTo(files);

    clerk.save(redrawn);
    audit.requireWholeSaves(List.of("after-" + folder));
  }

  @Test
  void anUploadThatCannotBeKeptSaysSo() throws Exception {
    Element form = clerk.open("");

    String problem =
        withoutFolder("staging", () -> clerk.upload(form, "a.txt", "a").path("problem").asText());

    assertThat(problem).startsWith("A file could not be written").contains("Reference: ");
    assertThat(clerk.upload(form, "a.txt", "a").has("value")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"home", "rest/crate"})
  void aBodyMayHave10MegabytesAndNoMore(String link) throws IOException {
    int limit = 10 << 20;
    String body = "{\"x\":\"" + "x".repeat(limit - 8) + "\"}";
    HttpRequest.Builder atLimit =
        clerk.visitor().request(link).POST(HttpRequest.BodyPublishers.ofString(body));
    assertThat(clerk.visitor().send(atLimit).status()).isIn(200, 201);

    // The refusal must come at once, so the body is only announced.
    try (Socket socket = new Socket(DEPOT.url().getHost(), DEPOT.url().getPort())) {
      socket.setSoTimeout(60_000);
      String head = "POST /qfq/%s HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n";
      socket.getOutputStream().write(head.formatted(link, limit + 1).getBytes(UTF_8));
      Scanner answer = new Scanner(socket.getInputStream(), UTF_8);
      assertThat(answer.nextLine()).startsWith("HTTP/1.1 413");
      assertThat(answer.findWithinHorizon("10485760 bytes, the setting maxRequestBytes", 0))
          .isNotNull();
    }
  }

  private List<Callable<Response>> requestsOfEachKind(Element form) {
    Clerk member = new Clerk(DEPOT).signIn();
    clerk.save(clerk.fill(clerk.open(""), "shown-" + System.nanoTime(), "a.txt"));
    String record = clerk.page("home").html().expectFirst("main a").attr("href");
    return List.of(
        () -> clerk.submit(form),
        () -> clerk.visitor().get(record),
        () -> clerk.visitor().get("home"),
        () -> member.visitor().get("home"),
        () -> new Clerk(DEPOT).visitor().signIn(Depot.USER, Depot.PASSWORD),
        () -> clerk.rest("GET", "crate", ""),
        () -> clerk.rest("GET", "crate/1", ""),
        () -> clerk.rest("GET", "unknown", ""),
        () -> clerk.rest("GET", "openapi.json", ""),
        () -> clerk.rest("POST", "crate", "{\"label\": \"refused\"}"),
        () -> clerk.visitor().get("health"));
  }

  private static void requireUnavailable(List<Callable<Response>> requests) throws Exception {
    List<Response> responses = new ArrayList<>();
    for (Future<Response> answer : THREADS.invokeAll(requests)) {
      responses.add(answer.get());
    }
    assertThat(responses)
        .allSatisfy(
            response -> {
              String text = response.html().text();
              assertThat(response.status()).as(text).isEqualTo(503);
              assertThat(text)
                  .containsAnyOf(NO_DATABASE, "The database cannot be reached.")
                  .doesNotContain("SELECT", "INSERT", "Exception", "jdbc", "127.0.0.1");
            });
  }

  /** The pool may hand out a connection from before the outage once more. */
  private static void awaitRecovery() {
    Clerk probe = new Clerk(DEPOT);
    eventually(
        () -> {
          List<Callable<Response>> together =
              IntStream.range(0, POOL_SIZE)
                  .<Callable<Response>>mapToObj(n -> () -> probe.page("home"))
                  .toList();
          for (Future<Response> answer : THREADS.invokeAll(together)) {
            answer.get();
          }
        });
  }

  private interface Work {
    void run() throws Exception;
  }

  /**
   * Keeps that many connections busy with work that must all succeed in the end. Jobs take half of
   * them, because a server may have no more threads for requests than it has connections.
   */
  private static void whileHolding(int connections, Work work) throws Exception {
    List<Future<Response>> held = new ArrayList<>();
    try (Gate gate = new Gate(DEPOT)) {
      int jobs = POOL_SIZE / 2;
      DEPOT.sql("INSERT INTO Cron (content, runRequested) SELECT 'gate', 1 FROM seq_1_to_" + jobs);
      gate.awaitWaiting(jobs);
      for (int i = jobs; i < connections; i++) {
        held.add(THREADS.submit(() -> new Clerk(DEPOT).page("gate")));
      }
      gate.awaitWaiting(connections);
      work.run();
    }
    for (Future<Response> request : held) {
      request.get();
    }
    String outcomes = "SELECT DISTINCT lastStatus FROM Cron WHERE content = 'gate'";
    eventually(() -> assertThat(DEPOT.sql(outcomes)).containsExactly("Ok"));
  }

  /** Permissions would not stop root, so a dangling link stands in for the folder. */
  private static <T> T withoutFolder(String name, Callable<T> work) throws Exception {
    Path folder = Files.createDirectories(DEPOT.data().resolve(name));
    Path aside = Files.move(folder, folder.resolveSibling(name + "-aside"));
    // The server makes a missing folder anew at any time.
    eventually(
        () -> {
          Files.deleteIfExists(folder);
          Files.createSymbolicLink(folder, folder.resolveSibling("unmounted"));
        });
    try {
      return work.call();
    } finally {
      eventually(() -> Files.move(aside, folder, StandardCopyOption.REPLACE_EXISTING));
    }
  }
}
