package qfq.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import qfq.text.Tokens;

/**
 * What a transaction does to one file. It is on the disk before the file is touched, and its name
 * there keeps other transactions off the same path.
 *
 * @param existed whether the file was there before
 * @param newFolders how many folders above it the transaction makes
 * @param goes whether the file is deleted after the commit
 */
record JournalEntry(String token, String path, boolean existed, int newFolders, boolean goes) {
  static final String SUFFIX = ".entry";

  static Optional<JournalEntry> read(Path file) throws IOException {
    String[] parts = new String(Files.readAllBytes(file), UTF_8).split("\n", -1);
    return parts.length < 6
        ? Optional.empty()
        : Optional.of(
            new JournalEntry(
                parts[0],
                parts[1],
                Boolean.parseBoolean(parts[2]),
                Integer.parseInt(parts[3]),
                Boolean.parseBoolean(parts[4])));
  }

  /** Fails if another transaction has an entry for the path. */
  void claim(Path journal) throws IOException {
    Path claimed = Files.createFile(file(journal));
    try {
      Files.write(claimed, bytes(), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
    } catch (IOException diskFull) {
      release(journal);
      throw diskFull;
    }
    sync(journal);
  }

  void release(Path journal) throws IOException {
    Files.deleteIfExists(file(journal));
  }

  JournalEntry going(boolean now, Path journal) throws IOException {
    JournalEntry changed = new JournalEntry(token, path, existed, newFolders, now);
    if (now != goes) {
      write(file(journal), out -> out.write(changed.bytes()));
      sync(journal);
    }
    return changed;
  }

  /** Keeps the content from before the transaction, once. */
  void backUp(Path target, Path journal) throws IOException {
    if (existed && !Files.exists(backup(journal))) {
      try {
        Files.createLink(backup(journal), target);
      } catch (IOException | UnsupportedOperationException noLinks) {
        write(backup(journal), out -> Files.copy(target, out));
      }
      sync(journal);
    }
  }

  /** Writes by way of a draft that {@link #settle} finds if a crash has left it. */
  void write(Path file, DataFiles.Content content) throws IOException {
    Path draft = Files.createFile(draftBeside(file));
    Permissions.apply("600", draft);
    DataFiles.write(file, draft, content);
  }

  /** Carries the entry out or takes it back. It may be repeated after a crash at any point. */
  void settle(boolean committed, DataFiles files, Path journal) throws IOException {
    Path target = files.resolve(path);
    for (Path draft : List.of(draftBeside(target), draftBeside(file(journal)))) {
      if (Files.exists(draft)) {
        Files.delete(draft);
      }
    }
    if (committed ? goes : !existed) {
      if (Files.isRegularFile(target)) {
        Files.delete(target);
      }
    } else if (!committed && Files.exists(backup(journal))) {
      Files.move(backup(journal), target, StandardCopyOption.REPLACE_EXISTING);
    }
    Path folder = target.getParent();
    sync(folder);
    for (int i = 0; !committed && i < newFolders && folder != null; i++) {
      try {
        Files.deleteIfExists(folder);
      } catch (DirectoryNotEmptyException inUse) {
        break;
      }
      folder = folder.getParent();
    }
    Files.deleteIfExists(backup(journal));
    release(journal);
  }

  /** Puts a folder's list of names on the disk, where the system offers that. */
  static void sync(@Nullable Path folder) {
    try (FileChannel channel = FileChannel.open(Objects.requireNonNull(folder))) {
      channel.force(true);
    } catch (IOException notOffered) {
      Logger.getLogger("qfq").fine(() -> "Cannot sync a folder: " + notOffered);
    }
  }

  private byte[] bytes() {
    return (String.join("\n", token, path, "" + existed, "" + newFolders, "" + goes) + "\n")
        .getBytes(UTF_8);
  }

  private Path file(Path journal) {
    return journal.resolve(Tokens.fingerprint(path) + SUFFIX);
  }

  private Path draftBeside(Path file) {
    return file.resolveSibling(".draft" + Tokens.fingerprint(token + path));
  }

  private Path backup(Path journal) {
    return journal.resolve(Tokens.fingerprint(path) + ".old");
  }
}
