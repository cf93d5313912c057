package qfq.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** A folder with everything below it. */
public record Folder(Path path) {
  /** Creates the folder if need be, and closes it to other users. */
  public Path createPrivate() throws IOException {
    Files.createDirectories(path);
    return Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwx------"));
  }

  /** Creates it if need be. A refusal names what it is for, and the option that chooses another. */
  public void requireWritable(String purpose, String option) throws IOException {
    String folder = "The " + purpose + " " + path;
    String advice = ". Choose another with " + option + ".";
    if (!Files.isDirectory(path)) {
      try {
        createPrivate();
      } catch (IOException e) {
        throw new IOException(folder + " cannot be created" + advice, e);
      }
    }
    if (!Files.isWritable(path)) {
      throw new IOException(folder + " is not writable" + advice);
    }
  }

  /** Copies the content into {@code target}, replacing files of the same name. */
  public void copyTo(Path target) throws IOException {
    copyTo(target, relative -> true);
  }

  /** Copies the entries whose relative path is wanted. */
  public void copyTo(Path target, Predicate<Path> wanted) throws IOException {
    for (Path source : entries()) {
      Path relative = path.relativize(source);
      if (!wanted.test(relative)) {
        continue;
      }
      Path copy = target.resolve(relative.toString());
      if (Files.isDirectory(source)) {
        Files.createDirectories(copy);
      } else {
        Files.copy(source, copy, StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  /** Deletes the folder if it exists. Links are removed, not followed. */
  public void delete() throws IOException {
    if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      for (Path entry : entries().stream().sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(entry);
      }
    }
  }

  /** A short text that changes with the name or content of any file, and with {@code salt}. */
  public String fingerprint(String salt) throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(salt.getBytes(UTF_8));
    for (Path entry : entries()) {
      if (Files.isRegularFile(entry)) {
        checksum.update(path.relativize(entry).toString().getBytes(UTF_8));
        checksum.update(Files.readAllBytes(entry));
      }
    }
    return Long.toHexString(checksum.getValue());
  }

  /** The folder itself and all below it, each parent before its children. */
  public List<Path> entries() throws IOException {
    try (Stream<Path> entries = Files.walk(path)) {
      return entries.sorted().toList();
    }
  }
}
