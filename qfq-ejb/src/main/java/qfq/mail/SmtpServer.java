package qfq.mail;

import jakarta.mail.Address;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.util.SharedFileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qfq.config.Setting;
import qfq.config.Settings;

/** Where mail goes: the server of the settings, or else that of the container's mail session. */
public final class SmtpServer {
  /** The host that the set-up in server-config gives a mail session that is not configured. */
  private static final String UNSET = "unset.invalid";

  private static final String CONNECT_MILLIS = "20000";

  private final Session session;
  private final @Nullable String user;
  private final @Nullable String password;

  private SmtpServer(
      Session session, @Nullable String user, @Nullable String password, Settings settings) {
    this.session = session;
    this.user = user;
    this.password = password;
    session.getProperties().putIfAbsent("mail.smtp.connectiontimeout", CONNECT_MILLIS);
    for (String limit : List.of("timeout", "writetimeout")) {
      session
          .getProperties()
          .setProperty("mail.smtp." + limit, settings.number(Setting.SMTP_TIMEOUT_SECONDS) + "000");
    }
    session.getProperties().putIfAbsent("mail.smtp.quitwait", "false");
    // One wrong address must not keep the mail from the others.
    session.getProperties().putIfAbsent("mail.smtp.sendpartial", "true");
  }

  /** Empty if neither names a server. Mail is then kept. */
  public static Optional<SmtpServer> of(
      Settings settings, Supplier<Optional<Session>> ofContainer) {
    if (settings.text(Setting.SMTP_HOST).isEmpty()) {
      return ofContainer
          .get()
          .filter(session -> !hostOf(session).equals(UNSET))
          .map(session -> new SmtpServer(session, null, null, settings));
    }
    String tls = settings.text(Setting.SMTP_TLS).toLowerCase(Locale.ROOT);
    Optional<String> user = settings.find("smtpUser");
    boolean implicit = tls.equals("ssl");
    boolean required = Set.of("starttls", "yes", "true", "on", "1").contains(tls);
    Properties smtp = new Properties();
    smtp.setProperty("mail.smtp.host", settings.text(Setting.SMTP_HOST));
    smtp.setProperty(
        "mail.smtp.port",
        settings.find(Setting.SMTP_PORT.key()).orElse(implicit ? "465" : required ? "587" : "25"));
    smtp.setProperty("mail.smtp.auth", String.valueOf(user.isPresent()));
    smtp.setProperty("mail.smtp.ssl.enable", String.valueOf(implicit));
    smtp.setProperty("mail.smtp.starttls.enable", String.valueOf(required || tls.equals("auto")));
    smtp.setProperty("mail.smtp.starttls.required", String.valueOf(required));
    String fingerprint = settings.text(Setting.SMTP_FINGERPRINT);
    // Where the mail could as well travel in the clear, any certificate is better than none.
    boolean needsAuthority = fingerprint.isEmpty() && (implicit || required || user.isPresent());
    smtp.setProperty("mail.smtp.ssl.checkserveridentity", String.valueOf(needsAuthority));
    if (!needsAuthority) {
      smtp.put("mail.smtp.ssl.socketFactory", new RelayCertificate(fingerprint).sockets());
      smtp.setProperty("mail.smtp.socketFactory.fallback", "false");
    }
    return Optional.of(
        new SmtpServer(
            Session.getInstance(smtp),
            user.orElse(null),
            settings.find("smtpPassword").orElse(null),
            settings));
  }

  /** To all of its recipients, or only to the given ones. It returns if the server has taken it. */
  void send(Handover handover, String only) throws IOException, MessagingException {
    try (InputStream content = new SharedFileInputStream(handover.message().toFile())) {
      MimeMessage message = new NotedMessage(content, handover);
      Address[] recipients =
          only.isEmpty() ? message.getAllRecipients() : InternetAddress.parse(only);
      // It makes the transport ask for SMTPUTF8, which further servers may lack.
      session.getProperties().setProperty(Addresses.ALLOW_UTF8, String.valueOf(needsUtf8(message)));
      Transport transport = session.getTransport("smtp");
      try {
        transport.connect(user, password);
        Envelope.send(transport, message, Addresses.withAsciiDomains(recipients));
      } finally {
        leave(transport);
      }
    }
  }

  /** What becomes of QUIT has no bearing on the mail. */
  private static void leave(Transport transport) {
    try {
      transport.close();
    } catch (MessagingException e) {
      Logger.getLogger("qfq").fine(() -> "The mail server hung up: " + e);
    }
  }

  private static boolean needsUtf8(MimeMessage message) throws MessagingException {
    return !Collections.list(message.getAllHeaderLines()).stream().allMatch(Addresses::isAscii);
  }

  private static String hostOf(Session session) {
    return Stream.of("mail.smtp.host", "mail.host")
        .map(session::getProperty)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(UNSET);
  }

  /** Notes the handover between the message and the line with the dot that ends it. */
  private static final class NotedMessage extends MimeMessage {
    private final Handover handover;

    NotedMessage(InputStream content, Handover handover) throws MessagingException {
      super(utf8Session(), content);
      this.handover = handover;
    }

    @Override
    public void writeTo(OutputStream out, String[] ignoredHeaders)
        throws IOException, MessagingException {
      super.writeTo(out, ignoredHeaders);
      handover.begin();
    }

    private static Session utf8Session() {
      Properties reading = new Properties();
      reading.setProperty(Addresses.ALLOW_UTF8, "true");
      return Session.getInstance(reading);
    }
  }
}
