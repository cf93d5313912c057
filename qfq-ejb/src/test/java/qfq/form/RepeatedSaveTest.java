package qfq.form;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static qfq.form.FileBench.element;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.error.Refusal;
import qfq.form.definition.Form;
import qfq.form.record.FormCall;
import qfq.store.Visit;

/** Saves that lose against another transaction. */
class RepeatedSaveTest {
  // A sequence is not rolled back, so it counts the attempts.
  private static final Bench BENCH =
      new Bench(
          "CREATE TABLE Note (id INT AUTO_INCREMENT PRIMARY KEY, name VARCHAR(40) NOT NULL DEFAULT '', pathFileName VARCHAR(99))",
          "CREATE TABLE Counter (id INT PRIMARY KEY, n INT)",
          "CREATE SEQUENCE Attempt NOCACHE",
          "CREATE PROCEDURE lose(times INT, code INT) IF NEXTVAL(Attempt) <= times THEN SIGNAL SQLSTATE '40001' SET MYSQL_ERRNO = code; END IF");

  private final List<String> calls = new CopyOnWriteArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private HttpServer server;
  private FileBench visitor;
  private String host;

  @BeforeEach
  void start(@TempDir Path data) throws IOException {
    BENCH.execute(
        "TRUNCATE Note",
        "TRUNCATE FormSubmitLog",
        "TRUNCATE QfqOutbox",
        "ALTER SEQUENCE Attempt RESTART",
        "REPLACE INTO Counter VALUES (1, 0), (2, 0)");
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          calls.add(exchange.getRequestURI().toString());
          byte[] answer = ("answer" + calls.size()).getBytes(UTF_8);
          exchange.sendResponseHeaders(200, answer.length);
          exchange.getResponseBody().write(answer);
          exchange.close();
        });
    server.start();
    host = "127.0.0.1:" + server.getAddress().getPort();
    visitor = new FileBench(BENCH, data);
    visitor.set("mailFrom = desk@example.org\nhttpAllowedHosts = " + host);
  }

  @AfterEach
  void stop() {
    server.stop(0);
    threads.shutdown();
  }

  @ParameterizedTest
  @ValueSource(ints = {1213, 1020})
  void filesMailCallsAndStoresHappenOnce(int error) throws IOException {
    Form form =
        form(
            element("upload", "pathFileName", "fileDestination = notes/a.txt", "accept = *"),
            element("sendMail", "", "sendMailTo = ann@example.org", "sendMailSubject = Saved"),
            after("{{{{seen:VE}}v AS _seen:V}}"),
            after("{{{{seen:UE}}u AS _seen:U}}"),
            after(
                "{{UPDATE Note SET name = '{{seen:V}} {{seen:U}} {{n:http://"
                    + host
                    + "/hook AS _restClient}}'}}"),
            after("{{CALL lose(2, " + error + ")}}"));

    visitor.save(form, "0", "pathFileName", visitor.upload(form, "a.txt", "text".getBytes(UTF_8)));

    assertThat(BENCH.rows("SELECT NEXTVAL(Attempt) - 1")).containsExactly("3");
    assertThat(BENCH.rows("SELECT name, pathFileName FROM Note"))
        .containsExactly("v u answer1|notes/a.txt");
    assertThat(calls).containsExactly("/hook");
    assertThat(visitor.files().resolve("notes/a.txt")).hasContent("text");
    assertThat(visitor.list("staging")).isEmpty();
    assertThat(visitor.list("journal")).isEmpty();
    assertThat(BENCH.rows("SELECT id FROM QfqOutbox")).hasSize(1);
    assertThat(BENCH.rows("SELECT id FROM FormSubmitLog")).hasSize(1);
  }

  @Test
  void theRepeatsHaveAnEnd() {
    Form form = form(after("{{CALL lose(1000, 1020)}}"));

    assertThatThrownBy(() -> visitor.save(form, "0", Map.of()))
        .isInstanceOfSatisfying(
            Refusal.class, busy -> assertThat(busy.reason()).isEqualTo(Refusal.Reason.CONFLICT));

    assertThat(BENCH.rows("SELECT NEXTVAL(Attempt) - 1")).containsExactly("10");
    assertThat(BENCH.rows("SELECT id FROM Note")).isEmpty();
    assertThat(BENCH.rows("SELECT id FROM FormSubmitLog")).hasSize(1);
  }

  @Test
  void aRepeatThatWouldTellAnotherServerSomethingElseIsGivenUp() {
    Form form =
        form(
            after("{{n:http://" + host + "/{{id:R}} AS _restClient}}"),
            after("{{CALL lose(1, 1213)}}"));

    assertThatThrownBy(() -> visitor.save(form, "0", Map.of())).isInstanceOf(Refusal.class);

    assertThat(calls).containsExactly("/1");
    assertThat(BENCH.rows("SELECT id FROM Note")).isEmpty();
  }

  @Test
  void aDeleteIsRepeatedToo() {
    BENCH.execute("INSERT INTO Note SET id = 7");
    Form form = form(element("afterDelete", "", "sqlAfter = {{CALL lose(1, 1213)}}"));

    try (Visit visit = visitor.visit()) {
      BENCH.saver().delete(new FormCall(form, "7", true), visit);
    }

    assertThat(BENCH.rows("SELECT id FROM Note")).isEmpty();
  }

  @Test
  void bothSavesOfARealDeadlockSucceed() throws Exception {
    // Each holds its first row until the other has taken its own.
    String meet = after("{{CALL meet()}}");
    BENCH.execute(
        "CREATE PROCEDURE meet() BEGIN DO NEXTVAL(Attempt); WHILE (SELECT next_not_cached_value FROM Attempt) < 3 DO DO SLEEP(0.01); END WHILE; END");
    Form upwards = form(count(1), meet, count(2));
    Form downwards = form(count(2), meet, count(1));

    all(
        List.of(
            () -> BENCH.save(upwards, "0", "name=a"), () -> BENCH.save(downwards, "0", "name=b")));

    assertThat(BENCH.rows("SELECT NEXTVAL(Attempt) - 1")).containsExactly("3");
    assertThat(BENCH.rows("SELECT n FROM Counter")).containsExactly("2", "2");
    assertThat(BENCH.rows("SELECT name FROM Note")).containsOnly("a", "b").hasSize(2);
  }

  @Test
  void manySavesCountUpUnderSnapshotIsolation() throws Exception {
    Form form =
        form(
            element("beforeSave", "", "sqlBefore = {{SET innodb_snapshot_isolation = ON}}"),
            after("{{SELECT n, NEXTVAL(Attempt), SLEEP(0.02) FROM Counter WHERE id = 1}}"),
            count(1));

    all(Collections.nCopies(24, () -> BENCH.save(form, "0", "name=a")));

    assertThat(BENCH.rows("SELECT n FROM Counter WHERE id = 1")).containsExactly("24");
    assertThat(BENCH.rows("SELECT id FROM Note")).hasSize(24);
    assertThat(BENCH.rows("SELECT NEXTVAL(Attempt) - 1 > 24")).containsExactly("1");
  }

  private void all(List<Callable<String>> saves) throws Exception {
    for (Future<String> save : threads.invokeAll(saves)) {
      save.get();
    }
  }

  private static String count(int id) {
    return after("{{UPDATE Counter SET n = n + 1 WHERE id = " + id + "}}");
  }

  private static String after(String statement) {
    return element("afterSave", "", "sqlAfter = " + statement);
  }

  private static Form form(String... elements) {
    return BENCH.form("Note", element("text", "name") + ", " + String.join(", ", elements));
  }
}
