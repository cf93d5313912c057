package qfq.launcher.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import qfq.host.Folder;

/** The folders that belong to the database's rows, below a data folder or a shared one. */
record StoredFiles(Path root) {
  static final List<String> FOLDERS = List.of("files", "outbox", "journal");

  // An entry's comment holds this, or else the permissions.
  private static final String LINK = "link";

  /** QFQ replaces a file and never writes into it, so a hard link keeps its content of now. */
  void linkInto(Path snapshot) throws IOException {
    for (String folder : FOLDERS) {
      if (Files.isDirectory(root.resolve(folder))) {
        link(root.resolve(folder).toRealPath(), snapshot.resolve(folder));
      }
    }
  }

  /** Whether a save that has ended is still deleting or putting back files. */
  boolean isSettling() throws IOException {
    if (!Files.isDirectory(root.resolve("journal"))) {
      return false;
    }
    try (DirectoryStream<Path> entries =
        Files.newDirectoryStream(root.resolve("journal"), "*.entry")) {
      return entries.iterator().hasNext();
    }
  }

  boolean hasFiles() throws IOException {
    for (String folder : FOLDERS) {
      Path path = root.resolve(folder);
      if (Files.exists(path)
          && new Folder(path.toRealPath()).entries().stream().anyMatch(Files::isRegularFile)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the number of files. */
  int writeTo(ZipOutputStream zip) throws IOException {
    int files = 0;
    for (Path path : new Folder(root).entries()) {
      if (path.equals(root)) {
        continue;
      }
      boolean isFolder = Files.isDirectory(path, NOFOLLOW_LINKS);
      boolean isLink = Files.isSymbolicLink(path);
      ZipEntry entry = new ZipEntry(root.relativize(path) + (isFolder ? "/" : ""));
      entry.setComment(
          isLink ? LINK : PosixFilePermissions.toString(Files.getPosixFilePermissions(path)));
      entry.setLastModifiedTime(Files.getLastModifiedTime(path, NOFOLLOW_LINKS));
      zip.putNextEntry(entry);
      if (isLink) {
        zip.write(Files.readSymbolicLink(path).toString().getBytes(UTF_8));
      } else if (!isFolder) {
        Files.copy(path, zip);
        files++;
      }
    }
    return files;
  }

  /** Returns the number of files. */
  int readFrom(ZipFile zip) throws IOException {
    // Links come last, so that nothing is written through one.
    List<? extends ZipEntry> entries =
        zip.stream()
            .filter(entry -> FOLDERS.contains(entry.getName().replaceFirst("(?s)/.*", "")))
            .sorted(Comparator.comparing(entry -> LINK.equals(entry.getComment())))
            .toList();
    int files = 0;
    for (ZipEntry entry : entries) {
      Path target = root.resolve(entry.getName());
      Path parent = target.getParent();
      if (!target.normalize().equals(target)
          || parent == null
          || !Files.isDirectory(parent)
          || !parent.toRealPath().startsWith(root.toRealPath())
          || !String.valueOf(entry.getComment()).matches(LINK + "|([r-][w-][x-]){3}")) {
        throw new IOException("'qfq backup' has not written the entry " + entry.getName() + ".");
      }
      try (InputStream content = zip.getInputStream(entry)) {
        if (LINK.equals(entry.getComment())) {
          Files.createSymbolicLink(target, Path.of(new String(content.readAllBytes(), UTF_8)));
        } else if (entry.isDirectory()) {
          Files.createDirectory(target);
        } else {
          Files.copy(content, target);
          files++;
        }
      }
    }
    for (int i = entries.size() - 1; i >= 0; i--) {
      ZipEntry entry = entries.get(i);
      if (!LINK.equals(entry.getComment())) {
        Path target = root.resolve(entry.getName());
        Files.setLastModifiedTime(target, entry.getLastModifiedTime());
        Files.setPosixFilePermissions(target, PosixFilePermissions.fromString(entry.getComment()));
      }
    }
    return files;
  }

  private static void link(Path source, Path target) throws IOException {
    try {
      if (Files.isDirectory(source, NOFOLLOW_LINKS)) {
        Files.createDirectory(target);
        try (DirectoryStream<Path> children = Files.newDirectoryStream(source)) {
          for (Path child : children) {
            link(child, target.resolve(child.getFileName()));
          }
        }
        // Its owner has to be able to clear the snapshot away.
        String mode = PosixFilePermissions.toString(Files.getPosixFilePermissions(source));
        Files.setPosixFilePermissions(
            target, PosixFilePermissions.fromString("rwx" + mode.substring(3)));
      } else if (Files.isSymbolicLink(source)) {
        Files.copy(source, target, NOFOLLOW_LINKS);
      } else if (Files.isRegularFile(source)) {
        linkOrCopy(source, target);
      }
    } catch (NoSuchFileException draftOrSentMail) {
      // No row of the snapshot names it: the pause keeps those in place.
      Files.deleteIfExists(target);
    }
  }

  private static void linkOrCopy(Path source, Path target) throws IOException {
    try {
      Files.createLink(target, source);
    } catch (IOException | UnsupportedOperationException noLinks) {
      Files.copy(source, target, StandardCopyOption.COPY_ATTRIBUTES);
    }
  }
}
