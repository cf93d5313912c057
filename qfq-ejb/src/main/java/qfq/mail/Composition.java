package qfq.mail;

import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.internet.MimeUtility;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Date;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.DefinitionException;
import qfq.store.Value;
import qfq.text.Html;

/** A mail as it will leave: with its addresses read and {@code redirectAllMailTo} applied. */
final class Composition {
  private static final Pattern HEADER = Pattern.compile("([A-Za-z0-9-]++):\\s*+(.*)");
  private static final List<Mail.Part> RECIPIENTS =
      List.of(Mail.Part.TO, Mail.Part.CC, Mail.Part.BCC);

  private final Mail mail;
  private final Map<Mail.Part, InternetAddress[]> addresses = new EnumMap<>(Mail.Part.class);
  private final String body;

  Composition(Mail mail, Settings settings) {
    this.mail = mail;
    Stream.concat(RECIPIENTS.stream(), Stream.of(Mail.Part.REPLY_TO))
        .forEach(part -> addresses.put(part, Addresses.parse(mail.value(part))));
    Value from =
        mail.text(Mail.Part.FROM).isEmpty()
            ? Value.author(settings.text(Setting.MAIL_FROM))
            : mail.value(Mail.Part.FROM);
    addresses.put(Mail.Part.FROM, Addresses.parse(from));
    if (of(Mail.Part.FROM).length != 1) {
      throw new DefinitionException(
          mail.position(), "the mail needs one sender. Give it one, or set mailFrom.");
    }
    String catchAll = settings.text(Setting.REDIRECT_ALL_MAIL_TO);
    body = (catchAll.isEmpty() ? "" : redirectTo(catchAll)) + mail.body();
  }

  String body() {
    return body;
  }

  String addresses(Mail.Part part) {
    return Addresses.text(of(part));
  }

  /** The author's own headers, one a line. A line break in a value ends none of them. */
  String headers() {
    return mail.value(Mail.Part.HEADER).parts().stream()
        .map(
            part ->
                part.origin().isData()
                    ? part.text().replaceAll("\\R", " ")
                    : part.text().replace("\\r\\n", "\n"))
        .collect(Collectors.joining())
        .strip();
  }

  /** Writes the message. The attachments' content is in the given files. */
  void write(List<Path> attachments, OutputStream out) throws IOException, MessagingException {
    Properties naming = new Properties();
    // Without it, the message's id would be made from a lookup of this machine's name.
    naming.setProperty("mail.from", onTheWire(Mail.Part.FROM)[0].getAddress());
    boolean ascii =
        addresses.keySet().stream()
            .flatMap(part -> Stream.of(onTheWire(part)))
            .allMatch(address -> Addresses.isAscii(address.getAddress()));
    naming.setProperty(Addresses.ALLOW_UTF8, String.valueOf(!ascii));
    MimeMessage message = new MimeMessage(Session.getInstance(naming));
    addHeaders(message);
    message.setFrom(onTheWire(Mail.Part.FROM)[0]);
    message.setRecipients(Message.RecipientType.TO, onTheWire(Mail.Part.TO));
    message.setRecipients(Message.RecipientType.CC, onTheWire(Mail.Part.CC));
    message.setRecipients(Message.RecipientType.BCC, onTheWire(Mail.Part.BCC));
    if (of(Mail.Part.REPLY_TO).length > 0) {
      message.setReplyTo(onTheWire(Mail.Part.REPLY_TO));
    }
    message.setSubject(mail.subject(), "UTF-8");
    message.setSentDate(Date.from(Instant.now()));
    String subtype = mail.isHtml() ? "html" : "plain";
    if (attachments.isEmpty()) {
      message.setText(body, "UTF-8", subtype);
    } else {
      MimeBodyPart text = new MimeBodyPart();
      text.setText(body, "UTF-8", subtype);
      MimeMultipart parts = new MimeMultipart(text);
      for (int i = 0; i < attachments.size(); i++) {
        parts.addBodyPart(attachment(mail.attachments().get(i), attachments.get(i)));
      }
      message.setContent(parts);
    }
    message.writeTo(out);
  }

  private void addHeaders(MimeMessage message) throws IOException, MessagingException {
    if (!mail.text(Mail.Part.AUTO_SUBMIT).equals("off")) {
      message.setHeader("Auto-Submitted", "auto-send");
    }
    for (String line : headers().lines().filter(text -> !text.isBlank()).toList()) {
      Matcher header = HEADER.matcher(line.strip());
      if (!header.matches()) {
        throw new DefinitionException(mail.position(), "write a mail header as \"Name: value\".");
      }
      if (header.group(1).matches("(?i)From|To|Cc|Bcc|Subject")) {
        throw new DefinitionException(
            mail.position(), "the header " + header.group(1) + " has a key of its own.");
      }
      message.addHeader(header.group(1), MimeUtility.encodeText(header.group(2), "UTF-8", null));
    }
  }

  private static MimeBodyPart attachment(Mail.Attachment attachment, Path file)
      throws IOException, MessagingException {
    MimeBodyPart part = new MimeBodyPart();
    part.attachFile(file.toFile(), attachment.mimeType(), "base64");
    part.setFileName(attachment.name().replaceAll("\\p{Cc}", " "));
    return part;
  }

  /** Changes the recipients, and returns the note on who they were. */
  private String redirectTo(String catchAll) {
    StringBuilder note = new StringBuilder("This mail was redirected.\n");
    for (Mail.Part part : RECIPIENTS) {
      note.append(of(part).length == 0 ? "" : part.word() + ": " + addresses(part) + "\n");
      addresses.put(part, Addresses.parse(Value.author(part == Mail.Part.TO ? catchAll : "")));
    }
    return mail.isHtml() ? "<pre>" + Html.encode(note.toString()) + "</pre>" : note + "\n";
  }

  private InternetAddress[] of(Mail.Part part) {
    return addresses.getOrDefault(part, new InternetAddress[0]);
  }

  private InternetAddress[] onTheWire(Mail.Part part) {
    return Addresses.withAsciiDomains(of(part));
  }
}
