package qfq.mail;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import jakarta.mail.MessagingException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qfq.config.EventLog;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.file.DataFiles;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;

/** Sends what is due in the outbox. Any number of nodes may try at once. */
public record Delivery(
    Supplier<SqlSession> database, DataFiles files, EventLog log, Settings settings) {
  private static final Duration ORPHAN_AGE = Duration.ofDays(1);
  private static final String TURN = "outbox.lock";
  private static final String UNCONFIRMED =
      "The mail server got the whole mail, but did not confirm it. It may have arrived, so it is not sent again by itself. ";

  /**
   * A row of the outbox.
   *
   * @param only the recipients who do not have the mail yet; empty for all
   * @param what names the mail in the log
   */
  private record Due(String id, Handover handover, String only, String what) {}

  /**
   * One node sends at a time, because a slow mail server can outlast any lease. The system ends a
   * file lock with its process.
   */
  public void sendDue(SmtpServer server) {
    try (FileChannel turn =
        FileChannel.open(files.own(Outbox.FOLDER).resolveSibling(TURN), CREATE, WRITE)) {
      if (tryLock(turn)) {
        sendEach(server);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean tryLock(FileChannel file) throws IOException {
    try {
      return file.tryLock() != null;
    } catch (OverlappingFileLockException otherDeployment) {
      return false;
    }
  }

  private void sendEach(SmtpServer server) throws IOException {
    for (Map<String, @Nullable String> due :
        query(
            "SELECT o.id, o.file, o.deferred, m.receiver, m.subject FROM QfqOutbox AS o LEFT JOIN MailLog AS m ON m.id = o.mailLogId"
                + " WHERE o.status = 'waiting' AND o.nextAttempt <= NOW() ORDER BY o.id LIMIT 200")) {
      String id = String.valueOf(due.get("id"));
      // The claim is a lease, so the mail of a node that dies here is sent by the next one.
      boolean claimed =
          update(
              "attempts = attempts + 1, firstAttempt = IFNULL(firstAttempt, NOW()), nextAttempt = NOW() + INTERVAL 2 MINUTE WHERE status = 'waiting' AND nextAttempt <= NOW() AND id = %s",
              id);
      Path message = files.own(Outbox.FOLDER).resolve(String.valueOf(due.get("file")));
      String what = "\"" + due.get("subject") + "\" to " + due.get("receiver");
      if (claimed
          && !attempt(
              server,
              new Due(id, new Handover(message), String.valueOf(due.get("deferred")), what))) {
        return;
      }
    }
  }

  /** Removes the files of saves that were rolled back or cut short. */
  public void removeOrphans() throws IOException {
    Set<String> queued =
        query("SELECT file FROM QfqOutbox WHERE status <> 'sent'").stream()
            .map(row -> row.get("file"))
            .collect(Collectors.toSet());
    Instant old = Instant.now().minus(ORPHAN_AGE);
    try (Stream<Path> listed = Files.list(files.own(Outbox.FOLDER))) {
      for (Path file : listed.toList()) {
        // Unlike Files, File tolerates that another node has just sent and deleted it.
        if (!queued.contains(String.valueOf(file.getFileName()).replace(Handover.SUFFIX, ""))
            && file.toFile().lastModified() < old.toEpochMilli()) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  /** False if the server cannot be used now, so that the rest need not be tried. */
  private boolean attempt(SmtpServer server, Due mail) throws IOException {
    Optional<String> left = mail.handover.acceptedExcept();
    if (left.isPresent()) {
      noteAccepted(mail, left.get(), "");
    } else if (mail.handover.isUnanswered()) {
      fail(mail, UNCONFIRMED + "QFQ was stopped at that moment.");
    } else if (!Files.exists(mail.handover.message())) {
      fail(mail, "Its file is missing from the outbox folder.");
    } else {
      return send(server, mail);
    }
    return true;
  }

  private boolean send(SmtpServer server, Due mail) throws IOException {
    try {
      server.send(mail.handover, mail.only);
    } catch (IOException | MessagingException | RuntimeException thrown) {
      SmtpFailure failure = new SmtpFailure(thrown);
      noteFailure(mail, failure);
      return failure.isAnswer();
    }
    mail.handover.accept("");
    noteAccepted(mail, "", "");
    return true;
  }

  private void noteFailure(Due mail, SmtpFailure failure) throws IOException {
    if (failure.isPartial()) {
      mail.handover.accept(failure.deferred());
      if (!failure.refusal().isEmpty()) {
        update(
            "refused = LEFT(CONCAT(refused, %s), 8000) WHERE id = %s", failure.refusal(), mail.id);
        log.write("Mail " + mail.id + ": " + failure.refusal().strip());
      }
      noteAccepted(mail, failure.deferred(), failure.deferral());
    } else if (!failure.isAnswer() && mail.handover.isUnanswered()) {
      fail(mail, UNCONFIRMED + failure.reason());
    } else {
      mail.handover.clear();
      if (failure.isPermanent()) {
        fail(mail, failure.reason());
      } else {
        postpone(mail, failure.reason());
      }
    }
  }

  private void noteAccepted(Due mail, String deferred, String remark) throws IOException {
    if (deferred.isEmpty()) {
      finish(mail, "sent", remark);
      Files.deleteIfExists(mail.handover.message());
    } else {
      update("deferred = %s WHERE id = %s", deferred, mail.id);
      postpone(new Due(mail.id, mail.handover, deferred, mail.what), remark);
    }
    mail.handover.clear();
  }

  /** The pauses double from 15 seconds up to an hour, until the time is up. */
  private void postpone(Due mail, String reason) throws IOException {
    int hours = settings.number(Setting.MAIL_GIVE_UP_HOURS);
    if (update(
        "lastError = CONCAT(refused, %s), nextAttempt = NOW() + INTERVAL LEAST(3600, 15 << LEAST(attempts - 1, 8)) SECOND WHERE IFNULL(firstAttempt, NOW()) > NOW() - INTERVAL %s HOUR AND id = %s",
        reason, hours, mail.id)) {
      log.write("Mail " + mail.id + " postponed: " + mail.what + ". " + reason);
    } else {
      fail(mail, "Given up after " + hours + " hours, the setting mailGiveUpHours. " + reason);
    }
  }

  /** The message's file stays, so that an admin can try again. */
  private void fail(Due mail, String reason) throws IOException {
    finish(
        mail,
        "failed",
        (mail.only.isEmpty() ? "" : "It has reached all but " + mail.only + ". ") + reason);
    mail.handover.clear();
  }

  private void finish(Due mail, String status, String remark) {
    update(
        "status = %s, lastError = CONCAT(refused, %s), firstAttempt = NULL WHERE id = %s",
        status, remark, mail.id);
    log.write(
        "Mail %s %s: %s%s"
            .formatted(mail.id, status, mail.what, remark.isEmpty() ? "" : ". " + remark));
  }

  // No connection is held while a mail server takes its time.
  private boolean update(String change, Object... values) {
    try (SqlSession sql = database.get()) {
      return sql.update(
              Databases.PRIMARY,
              Sql.filled("UPDATE QfqOutbox SET " + change, Outbox.POSITION, values))
          > 0;
    }
  }

  private List<Map<String, @Nullable String>> query(String statement) {
    try (SqlSession sql = database.get()) {
      return sql.query(Databases.PRIMARY, Sql.of(statement, Outbox.POSITION));
    }
  }
}
