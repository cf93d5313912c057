package qfq.launcher.backup;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import qfq.host.Folder;
import qfq.host.FolderLock;
import qfq.launcher.Database;

/**
 * Takes the databases and the stored files as they are at one moment.
 *
 * @param shared the folder that holds {@code files}
 */
public record Backup(Database own, Optional<Database> data, Path shared, PrintStream out) {
  /** The file appears whole or not at all, and only its owner can read it. */
  public void writeTo(Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (Files.exists(file) || folder == null || !Files.isDirectory(folder)) {
      throw new IOException(
          Files.exists(file)
              ? file + " exists. Choose another name."
              : "There is no folder " + folder + ".");
    }
    Path work = new Folder(shared.resolve("backup")).createPrivate();
    FolderLock lock =
        FolderLock.tryAcquire(work)
            .orElseThrow(() -> new IOException("Another backup of " + shared + " is running."));
    Folder snapshot = new Folder(work.resolve("snapshot"));
    Map<String, SqlConnection> connections = new LinkedHashMap<>();
    Path draft = folder.resolve(file.getFileName() + ".partial");
    try {
      snapshot.delete();
      Files.deleteIfExists(draft);
      Files.move(Files.createTempFile(folder, ".qfq", ""), draft);
      connections.put(BackupFile.OWN, SqlConnection.open(own));
      if (data.isPresent()) {
        connections.put(BackupFile.DATA, SqlConnection.open(data.get()));
      }
      freeze(connections, snapshot.createPrivate());
      String summary = write(connections, new StoredFiles(snapshot.path()), draft);
      try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        written.force(true);
      }
      Files.move(draft, file);
      out.println("Wrote " + file + ": " + summary + ".");
    } catch (SQLException e) {
      throw new IOException("No backup was made. " + e.getMessage(), e);
    } finally {
      close(connections);
      Files.deleteIfExists(draft);
      snapshot.delete();
      lock.close();
    }
  }

  private void freeze(Map<String, SqlConnection> connections, Path snapshot)
      throws IOException, SQLException {
    SqlConnection first = connections.values().iterator().next();
    if (first.rows("SHOW TABLES LIKE 'QfqFileChange'").isEmpty()) {
      throw new IOException("QFQ has never run on the database " + own + ".");
    }
    StoredFiles files = new StoredFiles(shared);
    try (FilePause pause = FilePause.begin(own, files)) {
      for (SqlConnection connection : connections.values()) {
        connection.execute("START TRANSACTION WITH CONSISTENT SNAPSHOT");
      }
      files.linkInto(snapshot);
      pause.end();
    }
  }

  private String write(Map<String, SqlConnection> connections, StoredFiles files, Path draft)
      throws IOException, SQLException {
    Properties manifest = new Properties();
    manifest.setProperty("format", BackupFile.FORMAT);
    manifest.setProperty("taken", Instant.now().toString());
    int tables = 0;
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
      zip.setLevel(Deflater.BEST_SPEED);
      for (Map.Entry<String, SqlConnection> each : connections.entrySet()) {
        zip.putNextEntry(new ZipEntry(each.getKey()));
        Map<String, String> digests =
            new DatabaseDump(each.getValue()).writeTo(zip, text -> out.println("warning: " + text));
        digests.forEach(
            (table, digest) -> manifest.setProperty(each.getKey() + "/" + table, digest));
        tables += digests.size();
        each.getValue().execute("COMMIT");
      }
      int count = files.writeTo(zip);
      zip.putNextEntry(new ZipEntry(BackupFile.MANIFEST));
      manifest.store(zip, null);
      return tables + " tables, " + count + " files";
    }
  }

  private void close(Map<String, SqlConnection> connections) {
    for (SqlConnection connection : connections.values()) {
      try {
        connection.close();
      } catch (SQLException e) {
        out.println("warning: " + e.getMessage());
      }
    }
  }
}
