package qfq.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import qfq.error.Position;
import qfq.error.Refusal;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;
import qfq.text.Tokens;

/**
 * The hold of one process on the entries of one transaction. The system ends the hold with the
 * process, which is how a crash is told from a save that is still under way.
 */
public final class Journal implements Closeable {
  private static final Position POSITION = Position.of("QfqFileChange");
  private static final String LOCK = ".lock";
  private static final int ATTEMPTS = 5;
  // Closing any channel of a file would drop this process's lock on it, so none is opened twice.
  private static final Set<String> HELD = ConcurrentHashMap.newKeySet();

  @FunctionalInterface
  private interface EntryWork {
    void on(Path file) throws IOException;
  }

  private final DataFiles files;
  private final Path folder;
  private final String token;
  private final FileChannel lock;

  private Journal(DataFiles files, String token) throws IOException {
    this.files = files;
    this.token = token;
    folder = files.own("journal");
    lock =
        FileChannel.open(
            folder.resolve(token + LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }

  /** Inside the transaction, whose commit the new row will prove. */
  static Journal begin(DataFiles files, SqlSession sql) throws IOException {
    // Another node's repair may take a lock file between its making and its locking. It then waits
    // for this transaction, and clears that token away.
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      String token = Tokens.lowerCase(32);
      sql.update(
          Databases.PRIMARY,
          Sql.filled("INSERT INTO QfqFileChange (token) VALUES (%s)", POSITION, token));
      Optional<Journal> journal = hold(files, token);
      if (journal.isPresent()) {
        return journal.get();
      }
    }
    throw new Refusal(Refusal.Reason.CONFLICT, "The files are busy. Please try again.");
  }

  /** Finishes or takes back what crashed transactions have left. */
  public static void repair(DataFiles files, SqlSession sql) throws IOException {
    Path folder = files.own("journal");
    removeTornEntries(folder);
    IOException failure = null;
    for (Path lock : list(folder, LOCK)) {
      try {
        settleIfOrphan(String.valueOf(lock.getFileName()).replace(LOCK, ""), files, sql);
      } catch (IOException e) {
        // One that cannot be repaired must not keep the others waiting.
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  Path folder() {
    return folder;
  }

  String token() {
    return token;
  }

  /** Only the database knows the outcome: a commit may succeed although its answer is lost. */
  void settle(Collection<JournalEntry> entries, SqlSession sql) throws IOException {
    boolean committed =
        !sql.query(
                Databases.PRIMARY,
                Sql.filled(
                    "SELECT token FROM QfqFileChange WHERE token = %s LOCK IN SHARE MODE",
                    POSITION, token))
            .isEmpty();
    // An entry that made folders comes after the others in them.
    List<JournalEntry> ordered =
        entries.stream()
            .sorted(
                Comparator.comparingLong(
                    (JournalEntry entry) ->
                        entry.newFolders() - entry.path().chars().filter(c -> c == '/').count()))
            .toList();
    for (JournalEntry entry : ordered) {
      entry.settle(committed, files, folder);
    }
    JournalEntry.sync(folder);
    sql.update(
        Databases.PRIMARY,
        Sql.filled("DELETE FROM QfqFileChange WHERE token = %s", POSITION, token));
    Files.deleteIfExists(folder.resolve(token + LOCK));
  }

  @Override
  public void close() throws IOException {
    try {
      lock.close();
    } finally {
      HELD.remove(token);
    }
  }

  private static void settleIfOrphan(String token, DataFiles files, SqlSession sql)
      throws IOException {
    Optional<Journal> orphan = hold(files, token);
    if (orphan.isPresent()) {
      try (Journal journal = orphan.get()) {
        List<JournalEntry> own = new ArrayList<>();
        forEachEntry(
            journal.folder,
            file ->
                JournalEntry.read(file)
                    .filter(entry -> entry.token().equals(token))
                    .ifPresent(own::add));
        journal.settle(own, sql);
      }
    }
  }

  /** Such an entry was cut off before its file was touched, and would block that path for good. */
  private static void removeTornEntries(Path folder) throws IOException {
    Instant limit = Instant.now().minusSeconds(2);
    forEachEntry(
        folder,
        file -> {
          if (JournalEntry.read(file).isEmpty()
              && Files.getLastModifiedTime(file).toInstant().isBefore(limit)) {
            Files.delete(file);
          }
        });
  }

  private static void forEachEntry(Path folder, EntryWork work) throws IOException {
    for (Path file : list(folder, JournalEntry.SUFFIX)) {
      try {
        work.on(file);
      } catch (NoSuchFileException settled) {
        Logger.getLogger("qfq").fine(() -> "Settled by its own transaction: " + file);
      }
    }
  }

  private static Optional<Journal> hold(DataFiles files, String token) throws IOException {
    if (!HELD.add(token)) {
      return Optional.empty();
    }
    Journal journal;
    try {
      journal = new Journal(files, token);
    } catch (IOException e) {
      HELD.remove(token);
      throw e;
    }
    boolean held = false;
    try {
      held = journal.lock.tryLock() != null;
      return held ? Optional.of(journal) : Optional.empty();
    } catch (OverlappingFileLockException otherDeployment) {
      return Optional.empty();
    } finally {
      if (!held) {
        journal.close();
      }
    }
  }

  private static List<Path> list(Path folder, String suffix) throws IOException {
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder, "*" + suffix)) {
      stream.forEach(found::add);
    }
    return found;
  }
}
