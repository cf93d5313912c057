package qfq.mail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.TestEngine;
import qfq.config.EventLog;
import qfq.config.Folders;
import qfq.config.LogFile;
import qfq.config.Settings;
import qfq.error.Refusal;
import qfq.file.DataFiles;
import qfq.ldap.SelfSigned;
import qfq.report.Workshop;

/** The outbox against mail servers that are slow, rude, picky or home-made. */
class DeliveryTest {
  private final TestEngine engine = TestEngine.shared();
  @TempDir private Path data;
  private ScriptedSmtp smtp;
  private volatile boolean databaseAway;

  @BeforeEach
  void start() throws IOException {
    engine.execute("DELETE FROM QfqOutbox", "DELETE FROM MailLog");
    smtp = new ScriptedSmtp();
  }

  @AfterEach
  void stop() throws IOException {
    smtp.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {ScriptedSmtp.HANG_UP, ScriptedSmtp.SILENCE, "421 closing"})
  void whatBecomesOfQuitDoesNotMatter(String answer) {
    smtp.answering("QUIT", answer);
    queue("a@example.org");

    deliver("");
    deliver("");

    assertThat(smtp.messages).hasSize(1);
    assertThat(state()).isEqualTo("sent ");
    assertThat(data.resolve("outbox")).isEmptyDirectory();
  }

  @Test
  @EnabledIfSystemProperty(named = "qfq.soak", matches = "true")
  void aServerMayTakeItsTimeAfterTheMessage() {
    smtp.afterMessage(() -> LockSupport.parkNanos(Duration.ofSeconds(25).toNanos()));
    queue("a@example.org");

    deliver("");

    assertThat(state()).isEqualTo("sent ");
  }

  @ParameterizedTest
  @ValueSource(strings = {ScriptedSmtp.HANG_UP, ScriptedSmtp.SILENCE})
  void aMailWithoutAnAnswerIsSentAgainOnlyOnRequest(String answer) {
    smtp.answering(".", answer);
    queue("a@example.org");

    deliver("smtpTimeoutSeconds = 2");
    deliver("smtpTimeoutSeconds = 2");
    assertThat(smtp.messages).hasSize(1);
    assertThat(state()).startsWith("failed").contains("It may have arrived");

    smtp.answering(".", "250 ok");
    engine.execute("UPDATE QfqOutbox SET status = 'waiting'");
    deliver("");
    assertThat(state()).isEqualTo("sent ");
  }

  @Test
  void anOutageOfTheDatabaseAfterTheHandoverSendsNothingTwice() {
    smtp.afterMessage(() -> databaseAway = true);
    queue("a@example.org");
    assertThatThrownBy(() -> deliver("")).hasMessage("away");

    databaseAway = false;
    deliver("");

    assertThat(smtp.messages).hasSize(1);
    assertThat(state()).isEqualTo("sent ");
  }

  @Test
  void aCrashDuringTheHandoverSendsNothingTwice() throws IOException {
    queue("a@example.org");
    new Handover(
            data.resolve("outbox")
                .resolve(engine.query("SELECT file FROM QfqOutbox").get(0).get("file")))
        .begin();

    deliver("");

    assertThat(smtp.messages).isEmpty();
    assertThat(state()).startsWith("failed").contains("QFQ was stopped");
  }

  @ParameterizedTest
  @CsvSource({"., 451 busy", "RCPT, 450 busy", "MAIL, 530 sign in first", "MAIL, hang up"})
  void aMailThatIsPutOffFailsForGoodAfterItsTime(String command, String answer) throws IOException {
    smtp.answering(command, answer);
    queue("a@example.org");
    engine.execute("UPDATE QfqOutbox SET created = NOW() - INTERVAL 1 YEAR");
    deliver("");
    engine.execute("UPDATE QfqOutbox SET firstAttempt = firstAttempt - INTERVAL 119 HOUR");
    deliver("");
    assertThat(state()).startsWith("waiting");

    engine.execute("UPDATE QfqOutbox SET firstAttempt = firstAttempt - INTERVAL 1 HOUR");
    deliver("");

    assertThat(state()).startsWith("failed Given up after 120 hours, the setting mailGiveUpHours");
    assertThat(Files.readString(data.resolve("mail.log")))
        .contains("failed: \"Hi\" to a@example.org");
  }

  @ParameterizedTest
  @CsvSource({
    "., 554 spam, failed",
    "RCPT, 550 unknown, failed",
    "MAIL, 553 not you, failed",
    "RCPT TO:<b, 550 unknown, sent"
  })
  void aRefusalIsFinal(String command, String answer, String status) {
    smtp.answering(command, answer);
    queue("a@example.org, b@example.org");

    deliver("");

    assertThat(state()).startsWith(status).contains(answer);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      anna@bücher.example                          | anna@xn--bcher-kva.example
      Jörg <j@Straße.example>                      | j@xn--strae-oqa.example
      a@example.org; b@example.org;                | a@example.org b@example.org
      "Reed; Ann" <a@example.org>;b@example.org    | a@example.org b@example.org
      Team: a@example.org, b@example.org;          | a@example.org b@example.org
      """)
  void addressesLeaveInAscii(String written, String recipients) {
    queue(written);

    deliver("");

    assertThat(
            smtp.commands.stream()
                .filter(line -> line.startsWith("RCPT"))
                .map(line -> line.replaceAll(".*<|>", "")))
        .containsExactly(recipients.split(" "));
    assertThat(smtp.commands).contains("MAIL FROM:<f@xn--caf-dma.example>");
    assertThat(smtp.messages.get(0)).isASCII().contains(recipients.split(" "));
  }

  @Test
  void aRefusedRecipientStaysOnRecordWhileAnotherIsTriedAgain() {
    smtp.answering("RCPT TO:<nobody", "550 unknown").answering("RCPT TO:<grey", "450 later");
    queue("a@example.org, nobody@example.org, grey@example.org");
    deliver("");
    assertThat(state()).isEqualTo("waiting Refused for nobody@example.org: 550 unknown. 450 later");

    smtp.answering("RCPT TO:<grey", "250 ok");
    deliver("");

    assertThat(state()).isEqualTo("sent Refused for nobody@example.org: 550 unknown. ");
    assertThat(smtp.commands)
        .containsOnlyOnce("RCPT TO:<a@example.org>", "RCPT TO:<nobody@example.org>");
  }

  @Test
  void aMailboxThatIsNotAsciiAsksForSmtpUtf8() {
    queue("żaneta@example.org");

    deliver("");

    assertThat(smtp.commands)
        .contains("MAIL FROM:<f@xn--caf-dma.example> SMTPUTF8", "RCPT TO:<żaneta@example.org>");
    assertThat(smtp.messages.get(0)).contains("To: żaneta@example.org");
  }

  @ParameterizedTest
  @CsvSource({
    "zoë@example.org, failed",
    "zoë@example.org; a@example.org, sent",
    "zoë@example.org; a@example.org; grey@example.org, waiting"
  })
  void aServerWithoutSmtpUtf8IsNotGivenSuchAMailbox(String to, String status) {
    smtp.answering("EHLO", "250 here").answering("RCPT TO:<grey", "450 later");
    queue(to);

    deliver("");

    assertThat(state()).startsWith(status).contains("offers no SMTPUTF8");
    assertThat(smtp.commands).allMatch(Addresses::isAscii);
  }

  @Test
  void aDomainThatCannotExistIsRefusedAtOnce() {
    assertThatThrownBy(() -> queue("a@-bücher.example"))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("is not a mail domain");
  }

  @Test
  void aSelfSignedRelayGetsMailUnlessItHasToProveItself() throws Exception {
    char[] password = SelfSigned.PASSWORD.toCharArray();
    KeyStore keys = KeyStore.getInstance(SelfSigned.keyStoreIn(data), password);
    KeyManagerFactory own = KeyManagerFactory.getInstance("PKIX");
    own.init(keys, password);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(own.getKeyManagers(), null, null);
    smtp.offerTls(context);
    String fingerprint =
        HexFormat.of()
            .formatHex(
                MessageDigest.getInstance("SHA-256")
                    .digest(keys.getCertificate("mykey").getEncoded()));
    queue("a@example.org");

    for (String strict :
        List.of(
            "smtpTls = starttls",
            "smtpUser = app\nsmtpPassword = word",
            "smtpFingerprint = " + "0".repeat(64))) {
      deliver(strict);
      assertThat(state())
          .startsWith("waiting The mail server's certificate is not trusted")
          .contains("smtpFingerprint");
    }
    assertThat(state()).contains(fingerprint);
    assertThat(smtp.messages).isEmpty();

    deliver("smtpTls = starttls\nsmtpFingerprint = " + fingerprint);
    queue("b@example.org");
    smtp.commands.clear();
    deliver("");
    assertThat(smtp.messages).hasSize(2);
    assertThat(smtp.commands).contains("STARTTLS");
  }

  private void queue(String to) {
    new Workshop(data)
        .render("10.sql = SELECT 't:" + to + "|f:f@café.example|s:Hi|b:Text' AS _sendmail");
  }

  /** Tries whatever is waiting, due or not. */
  private void deliver(String more) {
    engine.execute("UPDATE QfqOutbox SET nextAttempt = NOW()");
    Settings settings =
        Settings.of("smtpHost = 127.0.0.1\nsmtpPort = " + smtp.port() + "\n" + more);
    new Delivery(
            () -> {
              if (databaseAway) {
                throw new IllegalStateException("away");
              }
              return engine.visit().sql();
            },
            new DataFiles(new Folders(Optional.empty(), data)),
            new EventLog(() -> new LogFile(data.resolve("mail.log"), 1_000_000, 1)),
            settings)
        .sendDue(SmtpServer.of(settings, Optional::empty).orElseThrow());
  }

  private String state() {
    return engine
        .query("SELECT CONCAT(status, ' ', lastError) AS state FROM QfqOutbox")
        .get(0)
        .get("state");
  }
}
