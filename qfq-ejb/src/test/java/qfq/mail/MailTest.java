package qfq.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.BodyPart;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qfq.TestEngine;
import qfq.config.EventLog;
import qfq.config.Folders;
import qfq.config.LogFile;
import qfq.config.Settings;
import qfq.error.Refusal;
import qfq.file.DataFiles;
import qfq.report.Workshop;

/** From {@code _sendmail} through the outbox to a real SMTP server on loopback. */
class MailTest {
  private static final String SHORT =
      "10.sql = SELECT 't:a@example.org|f:f@example.org|s:Hi|b:Text' AS _sendmail";

  private final TestEngine engine = TestEngine.shared();
  private final GreenMail smtp =
      new GreenMail(new ServerSetup(0, "127.0.0.1", "smtp").dynamicPort());
  @TempDir private Path data;
  private Workshop shop;
  private int port;

  @BeforeEach
  void start() {
    engine.execute("DELETE FROM QfqOutbox", "DELETE FROM MailLog");
    shop = new Workshop(data);
    smtp.start();
    port = smtp.getSmtp().getPort();
  }

  @AfterEach
  void stop() {
    smtp.stop();
  }

  @Test
  void everyKeyArrives() throws Exception {
    shop.render(
        """
        10.sql = SELECT CONCAT('to:Zoë <a@example.org>, b@example.org|c:c@example.org|B:hidden@example.org|f:f@example.org|r:r@example.org',
          '|s:Grüße ', text, '|b:', text, '|h:X-One: 1\\\\r\\\\nX-Two: 2|g:1|x:2|y:3|z:4') AS _sendmail FROM Note WHERE id = 'encoded'
        """);

    MimeMessage mail = deliver()[0];

    assertThat(smtp.getReceivedMessages()).hasSize(4);
    assertThat(mail.getSubject()).isEqualTo("Grüße Bishop's & co");
    assertThat(mail.getContent().toString().strip()).isEqualTo("Bishop's & co");
    assertThat(mail.getHeader("To")[0])
        .isEqualTo("=?UTF-8?Q?Zo=C3=AB?= <a@example.org>, b@example.org");
    assertThat(mail.getHeader("Bcc")).isNull();
    assertThat(
            Stream.of("Reply-To", "X-One", "X-Two", "Auto-Submitted")
                .map(name -> header(mail, name)))
        .containsExactly("r@example.org", "1", "2", "auto-send");
    assertThat(
            engine
                .query(
                    "SELECT CONCAT_WS('|', grId, xId, xId2, xId3, receiver, bcc) AS r FROM MailLog")
                .get(0)
                .get("r"))
        .isEqualTo("1|2|3|4|\"Zoë\" <a@example.org>, b@example.org|hidden@example.org");
    assertThat(Files.readString(data.resolve("mail.log"))).contains("sent: \"Grüße");
  }

  @Test
  void aValueAddsNoHeaderNoRecipientAndNoMarkup() throws Exception {
    shop.typed("x\r\nBcc: evil@example.org, evil@example.org|B:evil@example.org<b>")
        .render(
            "10.sql = SELECT 't:{{q:C:all}} <a@example.org>|f:f@example.org|s:{{q:C:all}}|h:X-Note: {{q:C:all}}|A:off|M:html|b:<p>{{q:C:all}}</p>' AS _sendmail");

    MimeMessage[] mails = deliver();

    assertThat(mails).hasSize(1);
    assertThat(mails[0].getAllRecipients()).hasSize(1);
    assertThat(mails[0].getHeader("Auto-Submitted")).isNull();
    assertThat(mails[0].getSubject()).startsWith("x Bcc: evil");
    assertThat(mails[0].getContentType()).startsWith("text/html");
    assertThat(mails[0].getContent().toString().strip())
        .startsWith("<p>")
        .endsWith("&lt;b&gt;</p>");
  }

  @Test
  void filesAndPagesAreAttachedAloneOrJoined() throws Exception {
    shop.page("bed", "10.sql = SELECT name FROM Bed WHERE id = {{r:C}}")
        .file("a.txt", "plain".getBytes(UTF_8));
    shop.render(
        SHORT.replace(
            "b:Text",
            "b:Text|F:a.txt|F:|p:bed&r=1|d:Beet Nörd.pdf|C|p:bed&r=2|p:bed&r=3|d:rest.pdf"));

    Multipart parts = (Multipart) deliver()[0].getContent();

    assertThat(parts.getCount()).isEqualTo(4);
    assertThat(bytes(parts.getBodyPart(1))).asString().isEqualTo("plain");
    assertThat(parts.getBodyPart(2).getFileName()).isEqualTo("Beet Nörd.pdf");
    assertThat(Workshop.pagesOf(bytes(parts.getBodyPart(3)))).containsExactly("South", "Fallow");
    assertThat(data.resolve("outbox")).isEmptyDirectory();
  }

  @Test
  void allMailCanBeRedirected() throws Exception {
    shop.settings("redirectAllMailTo = all@example.org\nmailFrom = app@example.org")
        .render(SHORT.replace("f:f@example.org", "c:c@example.org"));

    MimeMessage[] mails = deliver();

    assertThat(mails).hasSize(1);
    assertThat(header(mails[0], "To") + " " + header(mails[0], "From"))
        .isEqualTo("all@example.org app@example.org");
    assertThat(mails[0].getContent().toString())
        .contains("to: a@example.org", "cc: c@example.org", "Text");
  }

  @Test
  void aServerThatIsDownLosesNothing() {
    shop.render(SHORT);
    smtp.stop();
    delivery().sendDue(server(""));
    assertThat(
            engine.query(
                "SELECT status, nextAttempt BETWEEN NOW() AND NOW() + INTERVAL 1 MINUTE AS soon FROM QfqOutbox"))
        .containsExactly(Map.of("status", "waiting", "soon", "1"));

    smtp.start();
    port = smtp.getSmtp().getPort();
    assertThat(deliver()).isEmpty();
    engine.execute("UPDATE QfqOutbox SET nextAttempt = NOW()");

    assertThat(deliver()).hasSize(1);
    assertThat(deliver()).hasSize(1);
  }

  @Test
  void aDeferredRecipientGetsTheMailLaterAndNoOtherTwice() throws Exception {
    shop.render(
        SHORT.replace(
            "t:a@example.org", "t:a@example.org,late@example.org|h:Reply-To: desk@example.org"));
    try (ScriptedSmtp picky = new ScriptedSmtp().answering("RCPT TO:<late@", "450 later")) {
      delivery().sendDue(server("smtpPort = " + picky.port()));
    }
    engine.execute("UPDATE QfqOutbox SET nextAttempt = NOW()");

    MimeMessage[] mails = deliver();

    assertThat(mails).hasSize(1);
    assertThat(header(mails[0], "Reply-To")).isEqualTo("desk@example.org");
    assertThat(engine.query("SELECT status, deferred FROM QfqOutbox"))
        .containsExactly(Map.of("status", "sent", "deferred", "late@example.org"));
  }

  @Test
  void aMailThatOutlastsItsLeaseIsNotSentByAnotherNode() throws Exception {
    shop.render(SHORT);
    try (ServerSocket slow = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      slow.setSoTimeout(60_000);
      CompletableFuture<Void> first =
          CompletableFuture.runAsync(
              () -> delivery().sendDue(server("smtpPort = " + slow.getLocalPort())));
      try (Socket waiting = slow.accept()) {
        engine.execute("UPDATE QfqOutbox SET nextAttempt = NOW()");

        assertThat(deliver()).isEmpty();
        waiting.shutdownOutput();
      }
      first.join();
    }
    engine.execute("UPDATE QfqOutbox SET nextAttempt = NOW()");
    assertThat(deliver()).hasSize(1);
  }

  @Test
  void tlsThatIsRequiredIsNotDoneWithout() {
    shop.render(SHORT);

    delivery().sendDue(server("smtpTls = starttls"));

    assertThat(smtp.getReceivedMessages()).isEmpty();
    assertThat(engine.query("SELECT lastError FROM QfqOutbox").get(0).get("lastError"))
        .contains("STARTTLS");
  }

  @Test
  void theAccountOfTheSettingsIsUsed() {
    smtp.setUser("app@example.org", "app", "right");
    shop.render(SHORT);
    delivery().sendDue(server("smtpUser = app\nsmtpPassword = wrong"));
    assertThat(smtp.getReceivedMessages()).isEmpty();

    engine.execute("UPDATE QfqOutbox SET nextAttempt = NOW()");
    delivery().sendDue(server("smtpUser = app\nsmtpPassword = right"));

    assertThat(smtp.getReceivedMessages()).hasSize(1);
  }

  @Test
  void anEmptyToSendsNothingAndAWrongOneIsRefused() {
    shop.render(SHORT.replace("t:a@example.org", "t:|c:c@example.org"));

    assertThatThrownBy(() -> shop.render(SHORT.replace("a@example.org", "nobody")))
        .isInstanceOf(Refusal.class)
        .hasMessage("\"nobody\" is not a mail address.");
    assertThat(engine.query("SELECT id FROM MailLog")).isEmpty();
    assertThat(SmtpServer.of(Settings.of(""), Optional::empty)).isEmpty();
  }

  @Test
  void onlyOldFilesWithoutARowAreRemoved() throws IOException {
    shop.render(SHORT);
    Files.writeString(data.resolve("outbox/orphan.eml"), "");
    try (Stream<Path> files = Files.list(data.resolve("outbox"))) {
      for (Path file : files.toList()) {
        Files.setLastModifiedTime(file, FileTime.from(Instant.EPOCH));
      }
    }
    Files.writeString(data.resolve("outbox/uncommitted.eml"), "");

    delivery().removeOrphans();

    assertThat(data.resolve("outbox").toFile().list()).hasSize(2).doesNotContain("orphan.eml");
  }

  private MimeMessage[] deliver() {
    delivery().sendDue(server(""));
    return smtp.getReceivedMessages();
  }

  private Delivery delivery() {
    return new Delivery(
        () -> engine.visit().sql(),
        new DataFiles(new Folders(Optional.empty(), data)),
        new EventLog(() -> new LogFile(data.resolve("mail.log"), 1_000_000, 1)),
        Settings.of(""));
  }

  private SmtpServer server(String more) {
    return SmtpServer.of(
            Settings.of("smtpHost = 127.0.0.1\nsmtpPort = " + port + "\n" + more), Optional::empty)
        .orElseThrow();
  }

  private static byte[] bytes(BodyPart part) throws Exception {
    return part.getInputStream().readAllBytes();
  }

  private static String header(MimeMessage mail, String name) {
    try {
      return mail.getHeader(name, ",");
    } catch (MessagingException e) {
      throw new AssertionError(e);
    }
  }
}
