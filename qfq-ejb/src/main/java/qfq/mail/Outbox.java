package qfq.mail;

import jakarta.mail.MessagingException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Refusal;
import qfq.file.DataFiles;
import qfq.sql.Databases;
import qfq.sql.Rows;
import qfq.sql.Sql;
import qfq.store.Visit;
import qfq.text.Tokens;

/**
 * Queues mail. The message is a file, and its row is written on the request's own connection: if a
 * save is rolled back, the row is gone and the file is never sent.
 */
public final class Outbox {
  static final String FOLDER = "outbox";
  static final Position POSITION = Position.of("the outbox");

  private Outbox() {}

  public static void queue(Mail mail, Visit visit) {
    if (!mail.hasRecipient()) {
      return;
    }
    Composition composition = new Composition(mail, visit.settings());
    String file = store(mail, composition, visit.facility(DataFiles.class));
    String logId;
    try (Rows logged = visit.sql().execute(Databases.PRIMARY, logEntry(mail, composition))) {
      logId = logged.insertId();
    }
    visit
        .sql()
        .update(
            Databases.PRIMARY,
            Sql.filled(
                "INSERT INTO QfqOutbox (mailLogId, file) VALUES (%s, %s)", POSITION, logId, file));
  }

  private static String store(Mail mail, Composition composition, DataFiles files) {
    String name = Tokens.lowerCase(24) + ".eml";
    List<Path> attachments = new ArrayList<>();
    try {
      try {
        for (Mail.Attachment attachment : mail.attachments()) {
          attachments.add(files.own(FOLDER).resolve(name + "." + attachments.size()));
          DataFiles.write(attachments.get(attachments.size() - 1), attachment.content());
        }
        DataFiles.write(
            files.own(FOLDER).resolve(name), out -> write(composition, attachments, out));
        return name;
      } finally {
        for (Path attachment : attachments) {
          Files.deleteIfExists(attachment);
        }
      }
    } catch (IOException e) {
      throw new Refusal(
          Refusal.Reason.UNAVAILABLE, "The mail could not be put into the outbox.", e);
    }
  }

  private static void write(Composition composition, List<Path> attachments, OutputStream out)
      throws IOException {
    try {
      composition.write(attachments, out);
    } catch (MessagingException e) {
      throw new IOException(e);
    }
  }

  private static Sql logEntry(Mail mail, Composition composition) {
    return Sql.filled(
        "INSERT INTO MailLog (grId, xId, xId2, xId3, sender, receiver, cc, bcc, subject, body, header, attach)"
            + " VALUES (%s, %s, %s, %s, %s, %s, %s, %s, %s, %s, %s, %s)",
        POSITION,
        id(mail, Mail.Part.GR_ID),
        id(mail, Mail.Part.X_ID),
        id(mail, Mail.Part.X_ID2),
        id(mail, Mail.Part.X_ID3),
        composition.addresses(Mail.Part.FROM),
        composition.addresses(Mail.Part.TO),
        composition.addresses(Mail.Part.CC),
        composition.addresses(Mail.Part.BCC),
        mail.subject(),
        composition.body(),
        composition.headers(),
        mail.attachments().stream().map(Mail.Attachment::name).collect(Collectors.joining(", ")));
  }

  private static String id(Mail mail, Mail.Part part) {
    if (!mail.text(part).matches("(-?[0-9]{1,18})?")) {
      throw new DefinitionException(
          mail.position(),
          "the mail's " + part.word() + " is a number, not \"" + mail.text(part) + "\".");
    }
    return mail.text(part).isEmpty() ? "0" : mail.text(part);
  }
}
