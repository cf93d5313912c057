package qfq.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qfq.error.Refusal;
import qfq.sql.Settlement;
import qfq.sql.SqlSession;
import qfq.store.Visit;

/**
 * The changes to files that belong to one transaction. A new file takes its place at once, so that
 * the save's actions can read it. What it replaces is kept, and what is removed stays, until the
 * commit.
 */
public final class FileChanges implements Settlement {
  private final DataFiles files;
  private final SqlSession sql;
  private final Map<Path, JournalEntry> entries = new LinkedHashMap<>();
  private @Nullable Journal journal;

  public FileChanges(DataFiles files, SqlSession sql) {
    this.files = files;
    this.sql = sql;
  }

  /** The changes of the request's transaction. They are settled when its SQL session closes. */
  public static FileChanges of(Visit visit) {
    return visit
        .sql()
        .settlement(
            FileChanges.class, () -> new FileChanges(visit.facility(DataFiles.class), visit.sql()));
  }

  /** Whether there is a file that this transaction does not remove. */
  public boolean exists(String path) {
    Path target = files.resolve(path);
    JournalEntry entry = entries.get(target);
    return Files.exists(target) && (entry == null || !entry.goes());
  }

  /** Writes a file; over another one only with {@code replace}. */
  public Path put(
      String path, boolean replace, Permissions permissions, DataFiles.Content content) {
    Path target = files.resolve(path);
    try {
      List<Path> newFolders = missingFolders(path, target);
      JournalEntry entry = entryFor(target, newFolders.size(), false);
      if (!replace && exists(path)) {
        throw new UnfitFile("There is already a file named \"" + DataFiles.nameOf(path) + "\".");
      }
      entries.put(target, entry.going(false, journal().folder()));
      entry.backUp(target, journal().folder());
      for (Path folder : newFolders) {
        Permissions.apply(permissions.folder(), Files.createDirectories(folder));
        JournalEntry.sync(folder.getParent());
      }
      entry.write(target, content);
      Permissions.apply(permissions.file(), target);
      JournalEntry.sync(target.getParent());
      return target;
    } catch (IOException e) {
      throw new FailedWrite(e);
    }
  }

  /**
   * Deletes a file after the commit. A path that names no file of the data folder is passed over.
   */
  public void remove(String path) {
    Optional<Path> target = files.findWritable(path);
    if (target.isPresent()) {
      try {
        entries.put(target.get(), entryFor(target.get(), 0, true).going(true, journal().folder()));
      } catch (IOException e) {
        throw new FailedWrite(e);
      }
    }
  }

  /**
   * After the transaction, whatever its outcome. If this fails, {@link Journal#repair} takes over.
   */
  @Override
  public void settle() {
    if (journal != null) {
      try (Journal held = journal) {
        held.settle(entries.values(), sql);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private JournalEntry entryFor(Path target, int newFolders, boolean goes) throws IOException {
    JournalEntry entry = entries.get(target);
    if (entry == null) {
      String path = files.root().relativize(target).toString().replace('\\', '/');
      entry = new JournalEntry(journal().token(), path, Files.exists(target), newFolders, goes);
      try {
        entry.claim(journal().folder());
      } catch (FileAlreadyExistsException taken) {
        throw busy(taken);
      }
      if (entry.existed() != Files.exists(target)) {
        // Another save ended between the look and the claim.
        entry.release(journal().folder());
        throw busy(null);
      }
      entries.put(target, entry);
    }
    return entry;
  }

  private static Refusal busy(@Nullable Throwable cause) {
    return new Refusal(
        Refusal.Reason.CONFLICT,
        "Someone else is changing the same file. Please try again.",
        cause);
  }

  private List<Path> missingFolders(String path, Path target) throws IOException {
    Path root = Files.createDirectories(files.root());
    List<Path> missing = new ArrayList<>();
    Path folder = Objects.requireNonNull(target.getParent());
    while (!Files.exists(folder)) {
      missing.add(0, folder);
      folder = Objects.requireNonNull(folder.getParent());
    }
    if (!folder.toRealPath().startsWith(root.toRealPath())
        || Files.isSymbolicLink(target)
        || target.startsWith(root.resolve("static"))) {
      throw new Refusal(
          Refusal.Reason.FORBIDDEN, "A file's path must stay inside the folder for files.");
    }
    if (!Files.isDirectory(folder) || Files.isDirectory(target)) {
      throw new UnfitFile(
          "A file and a folder cannot share a name, as in \"" + DataFiles.nameOf(path) + "\".");
    }
    return missing;
  }

  private Journal journal() throws IOException {
    if (journal == null) {
      journal = Journal.begin(files, sql);
    }
    return journal;
  }
}
