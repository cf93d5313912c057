package qfq.launcher.backup;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import qfq.host.Folder;
import qfq.host.FolderLock;
import qfq.launcher.DataFolder;
import qfq.launcher.Database;
import qfq.mariadb.EmbeddedMariaDb;

/**
 * Puts a backup back. It overwrites nothing: a given database must be empty, and what the folders
 * hold is replaced only on request, and then kept aside.
 *
 * @param own empty for the embedded database of {@code folder}
 * @param shared the folder that holds {@code files}
 */
public record Restore(
    Optional<Database> own,
    Optional<Database> data,
    DataFolder folder,
    Path shared,
    boolean replace,
    PrintStream out) {
  private static final String STAGE = "restoring";

  public void from(Path file) throws IOException {
    try (BackupFile backup = BackupFile.open(file)) {
      if (backup.has(BackupFile.DATA) != data.isPresent()) {
        throw new IOException(
            data.isPresent()
                ? "The backup was made without --data-db, so restore it without."
                : "The backup was made with --data-db. Name an empty database for that part.");
      }
      FolderLock lock = folder.claim();
      try {
        requireRoom();
        restore(backup);
      } finally {
        lock.close();
      }
    } catch (SQLException e) {
      throw new IOException("Nothing was restored. " + e.getMessage(), e);
    }
  }

  private void requireRoom() throws IOException, SQLException {
    for (Optional<Database> database : List.of(own, data)) {
      if (database.isPresent()) {
        try (SqlConnection sql = SqlConnection.open(database.get())) {
          if (!SchemaObject.allOf(sql).isEmpty()) {
            throw new IOException(
                "The database "
                    + database.get()
                    + " is not empty. Create an empty one to restore into.");
          }
        }
      }
    }
    boolean hasDatabase = own.isEmpty() && Files.exists(folder.database());
    if (!replace && (hasDatabase || new StoredFiles(shared).hasFiles())) {
      throw new IOException(
          (hasDatabase ? folder.path() + " holds a database." : shared + " holds files.")
              + " With --replace, what is there is moved aside.");
    }
  }

  private void restore(BackupFile backup) throws IOException, SQLException {
    new Folder(shared).requireWritable("shared folder", "--shared");
    Folder stagedFiles = new Folder(shared.resolve(STAGE));
    Folder stagedTables = new Folder(folder.path().resolve(STAGE + "-mariadb"));
    List<Database> filled = new ArrayList<>();
    try {
      stagedFiles.delete();
      stagedTables.delete();
      int files = new StoredFiles(stagedFiles.createPrivate()).readFrom(backup.zip());
      if (own.isPresent()) {
        filled.add(own.get());
        load(backup, BackupFile.OWN, own.get());
      } else {
        try (EmbeddedMariaDb embedded = EmbeddedMariaDb.start(stagedTables.path())) {
          embedded.createDatabase(DataFolder.DATABASE_NAME);
          load(backup, BackupFile.OWN, Database.parse(embedded.jdbcUrl(DataFolder.DATABASE_NAME)));
        }
      }
      if (data.isPresent()) {
        filled.add(data.get());
        load(backup, BackupFile.DATA, data.get());
      }
      filled.clear();
      putInPlace(stagedFiles.path(), stagedTables.path());
      out.printf(
          "Restored the backup of %s: %d tables, each compared with its checksum, and %d files.%n",
          backup.manifest().getProperty("taken"),
          backup.digests(BackupFile.OWN).size() + backup.digests(BackupFile.DATA).size(),
          files);
    } finally {
      filled.forEach(this::empty);
      stagedFiles.delete();
      stagedTables.delete();
    }
  }

  private static void load(BackupFile backup, String script, Database database)
      throws IOException, SQLException {
    try (SqlConnection sql = SqlConnection.open(database);
        InputStream content = backup.content(script)) {
      SqlScript.run(content, sql);
      new DatabaseDump(sql).verify(backup.digests(script));
    } catch (IOException e) {
      throw new IOException("Nothing was restored. " + e.getMessage(), e);
    }
  }

  /** The database was empty before, and half a backup must not pass for a whole one. */
  private void empty(Database database) {
    try (SqlConnection sql = SqlConnection.open(database)) {
      new DatabaseDump(sql).dropAll();
    } catch (SQLException e) {
      out.println("warning: " + database + " holds a part of the backup. " + e.getMessage());
    }
  }

  private void putInPlace(Path stagedFiles, Path stagedTables) throws IOException {
    List<Path> old = new ArrayList<>(own.isEmpty() ? List.of(folder.database()) : List.of());
    StoredFiles.FOLDERS.forEach(name -> old.add(shared.resolve(name)));
    // Thumbnails are made again, from the files that are there then.
    old.add(shared.resolve("thumbnails"));
    old.removeIf(path -> !Files.exists(path, LinkOption.NOFOLLOW_LINKS));
    if (!old.isEmpty()) {
      Path aside = Files.createTempDirectory(shared, "before-restore-");
      for (Path path : old) {
        Files.move(path, aside.resolve(path.getFileName()));
      }
      out.println("What was there before is now in " + aside + ".");
    }
    for (String name : StoredFiles.FOLDERS) {
      if (Files.exists(stagedFiles.resolve(name))) {
        Files.move(stagedFiles.resolve(name), shared.resolve(name));
      }
    }
    if (own.isEmpty()) {
      Files.move(stagedTables, folder.database());
    }
  }
}
