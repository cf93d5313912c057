package qfq.it.form;

import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.harness.App.eventually;
import static qfq.it.harness.App.sql;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.GreenMailUtil;
import com.icegreen.greenmail.util.ServerSetup;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import qfq.it.harness.Response;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;

/** Mail from a save to an SMTP server. */
class MailIT {
  private final Path settings = TestServer.get().appFolder().resolve("qfq.properties");
  private final Visitor visitor = new Visitor();
  private String before;
  private GreenMail smtp;

  @BeforeEach
  void noMailYet() throws IOException {
    before = Files.readString(settings);
    List.of("Letter", "MailLog", "QfqOutbox").forEach(table -> sql("DELETE FROM " + table));
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      smtp = new GreenMail(new ServerSetup(free.getLocalPort(), "127.0.0.1", "smtp"));
      Files.writeString(
          settings, before + "\nsmtpHost = 127.0.0.1\nsmtpPort = " + free.getLocalPort() + "\n");
    }
  }

  @AfterEach
  void restore() throws IOException {
    Files.writeString(settings, before);
    smtp.stop();
  }

  @Test
  void aServerThatIsDownFailsNoSaveAndGetsTheMailLater() {
    save("Tea & cake", "");
    assertThat(sql("SELECT COUNT(*) FROM Letter JOIN MailLog ON xId = Letter.id"))
        .containsExactly("1");
    eventually(
        () -> assertThat(sql("SELECT id FROM QfqOutbox WHERE lastError <> ''")).isNotEmpty());

    smtp.start();
    sql("UPDATE QfqOutbox SET nextAttempt = NOW()");

    eventually(
        () -> assertThat(sql("SELECT status FROM QfqOutbox")).containsExactly("sent", "sent"));
    assertThat(Arrays.stream(smtp.getReceivedMessages()).map(GreenMailUtil::getWholeMessage))
        .hasSize(2)
        .allMatch(message -> message.contains("Subject: Tea & cake"))
        .anyMatch(message -> message.contains("About Tea & cake"))
        .anyMatch(message -> message.contains("filename=page.pdf"));
  }

  @Test
  void aSaveThatFailsAfterAMailSendsNothing() {
    Response refused = save("Lost", "none.txt");

    assertThat(refused.html().text()).contains("\"none.txt\" does not exist");
    assertThat(
            sql(
                "SELECT id FROM Letter UNION SELECT id FROM MailLog UNION SELECT id FROM QfqOutbox"))
        .isEmpty();
  }

  private Response save(String subject, String enclosure) {
    String link = visitor.get("letters").html().expectFirst("main a").attr("href");
    Element form = visitor.get(link).html().expectFirst("form.qfq-form");
    String button = form.expectFirst("[data-reference=save]").attr("name");
    return visitor.submit(form, Map.of("subject", subject, "enclosure", enclosure, button, ""));
  }
}
