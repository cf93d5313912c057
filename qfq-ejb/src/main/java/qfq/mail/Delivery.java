package qfq.mail;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.internet.InternetAddress;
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
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qfq.config.EventLog;
import qfq.file.DataFiles;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;

/** Sends what is due in the outbox. Any number of nodes may try at once. */
public record Delivery(Supplier<SqlSession> database, DataFiles files, EventLog log) {
  private static final Duration ORPHAN_AGE = Duration.ofDays(1);
  private static final String TURN = "outbox.lock";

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

  private void sendEach(SmtpServer server) {
    for (Map<String, @Nullable String> due :
        query(
            "SELECT o.id, o.file, o.deferred, m.receiver, m.subject FROM QfqOutbox AS o LEFT JOIN MailLog AS m ON m.id = o.mailLogId"
                + " WHERE o.status = 'waiting' AND o.nextAttempt <= NOW() ORDER BY o.id LIMIT 200")) {
      String id = String.valueOf(due.get("id"));
      // The claim is a lease, so the mail of a node that dies here is sent by the next one.
      boolean claimed =
          update(
              "attempts = attempts + 1, nextAttempt = NOW() + INTERVAL 2 MINUTE WHERE status = 'waiting' AND nextAttempt <= NOW() AND id = %s",
              id);
      if (claimed
          && !send(
              server,
              id,
              String.valueOf(due.get("file")),
              String.valueOf(due.get("deferred")),
              "\"" + due.get("subject") + "\" to " + due.get("receiver"))) {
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
        if (!queued.contains(String.valueOf(file.getFileName()))
            && file.toFile().lastModified() < old.toEpochMilli()) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  /** False if the server cannot be used now, so that the rest need not be tried. */
  private boolean send(SmtpServer server, String id, String file, String deferred, String what) {
    try {
      Path message = files.own(Outbox.FOLDER).resolve(file);
      if (!Files.exists(message)) {
        return finish(id, "failed", "Its file is missing from the outbox folder.", what);
      }
      server.send(message, deferred);
      finish(id, "sent", "", what);
      Files.delete(message);
      return true;
    } catch (SendFailedException refused) {
      // 530 and 535 are about the account in the settings, not about this mail.
      boolean forGood = reason(refused).matches("(?s)5(?!3[05])[0-9]{2}\\b.*");
      boolean partly = isAny(refused.getValidSentAddresses());
      if (forGood
          || (!isAny(refused.getValidUnsentAddresses())
              && (partly || isAny(refused.getInvalidAddresses()))
              && !reason(refused).contains("530 "))) {
        return finish(id, partly || !deferred.isEmpty() ? "sent" : "failed", reason(refused), what);
      }
      if (partly) {
        update(
            "deferred = %s WHERE id = %s",
            InternetAddress.toString(refused.getValidUnsentAddresses()), id);
      }
      postpone(id, refused, what);
      return true;
    } catch (IOException | MessagingException unreachable) {
      postpone(id, unreachable, what);
      return false;
    }
  }

  private boolean finish(String id, String status, String error, String what) {
    update("status = %s, lastError = %s WHERE id = %s", status, error, id);
    log.write("Mail " + id + " " + status + ": " + what + (error.isEmpty() ? "" : ". " + error));
    return true;
  }

  /** The pauses double from 15 seconds up to an hour, and go on for good. */
  private void postpone(String id, Exception failure, String what) {
    update(
        "lastError = %s, nextAttempt = NOW() + INTERVAL LEAST(3600, 15 << LEAST(attempts - 1, 8)) SECOND WHERE status = 'waiting' AND id = %s",
        reason(failure), id);
    log.write("Mail " + id + " postponed: " + what + ". " + reason(failure));
  }

  private static boolean isAny(Object @Nullable [] addresses) {
    return addresses != null && addresses.length > 0;
  }

  private static String reason(Exception failure) {
    return failure.getMessage()
        + (failure.getCause() == null ? "" : " " + failure.getCause().getMessage());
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
