package qfq.mail;

import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.util.SharedFileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qfq.config.Setting;
import qfq.config.Settings;

/** Where mail goes: the server of the settings, or else that of the container's mail session. */
public final class SmtpServer {
  /** The host that the set-up in server-config gives a mail session that is not configured. */
  private static final String UNSET = "unset.invalid";

  private static final String TIMEOUT_MILLIS = "20000";

  private final Session session;
  private final @Nullable String user;
  private final @Nullable String password;

  private SmtpServer(Session session, @Nullable String user, @Nullable String password) {
    this.session = session;
    this.user = user;
    this.password = password;
    for (String limit : List.of("connectiontimeout", "timeout", "writetimeout")) {
      session.getProperties().putIfAbsent("mail.smtp." + limit, TIMEOUT_MILLIS);
    }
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
          .map(session -> new SmtpServer(session, null, null));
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
    smtp.setProperty("mail.smtp.ssl.checkserveridentity", "true");
    return Optional.of(
        new SmtpServer(
            Session.getInstance(smtp),
            user.orElse(null),
            settings.find("smtpPassword").orElse(null)));
  }

  /** To all of its recipients, or only to the given ones. */
  void send(Path file, String only) throws IOException, MessagingException {
    try (InputStream content = new SharedFileInputStream(file.toFile());
        Transport transport = session.getTransport("smtp")) {
      MimeMessage message = new MimeMessage(session, content);
      transport.connect(user, password);
      transport.sendMessage(
          message, only.isEmpty() ? message.getAllRecipients() : InternetAddress.parse(only));
    }
  }

  private static String hostOf(Session session) {
    return Stream.of("mail.smtp.host", "mail.host")
        .map(session::getProperty)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(UNSET);
  }
}
