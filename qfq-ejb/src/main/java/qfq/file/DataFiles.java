package qfq.file;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import qfq.config.Folders;
import qfq.error.Refusal;

/**
 * Turns the paths of definitions and records into files. They lie in {@code files} in the data
 * folder; a path that begins with {@code static/} is read from the app folder.
 */
public record DataFiles(Folders folders) {
  private static final String STATIC = "static/";

  /** What writes a file's content. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  public Path root() {
    return folders.shared().resolve("files");
  }

  /** Where the file is or would be. A path that could lead elsewhere is refused. */
  public Path resolve(String path) {
    return below(root(), path);
  }

  /** The file, if there is one. */
  public Optional<Path> find(String path) {
    if (path.isBlank()) {
      return Optional.empty();
    }
    Optional<Path> app = folders.app().filter(unused -> path.startsWith(STATIC));
    Path base = app.map(folder -> folder.resolve(STATIC)).orElse(root());
    return existing(base, app.isPresent() ? path.substring(STATIC.length()) : path);
  }

  /** As {@link #find}, for a stored path that may be anything: a refused one names no file. */
  public Optional<Path> findQuietly(String path) {
    try {
      return find(path);
    } catch (Refusal | InvalidPathException outside) {
      return Optional.empty();
    }
  }

  /** The file, if there is one and it is not the app folder's. */
  public Optional<Path> findWritable(String path) {
    return findQuietly(path).filter(file -> file.startsWith(root()));
  }

  public Path require(String path) {
    return find(path)
        .orElseThrow(
            () ->
                new Refusal(
                    Refusal.Reason.NOT_FOUND, "The file \"" + nameOf(path) + "\" does not exist."));
  }

  public Optional<Path> findLog(String name) {
    return existing(folders.data(), name);
  }

  /** A folder of QFQ's own beside {@code files}, which no path of a definition reaches. */
  public Path own(String folder) throws IOException {
    return Files.createDirectories(folders.shared().resolve(folder));
  }

  public static String nameOf(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** Writes a file whole or not at all, and returns when it is on the disk. */
  public static void write(Path file, Content content) throws IOException {
    write(
        file,
        Files.createTempFile(Files.createDirectories(file.getParent()), ".draft", ""),
        content);
  }

  /** The same by way of an empty file beside it, which the caller has made. */
  static void write(Path file, Path draft, Content content) throws IOException {
    try {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
        content.writeTo(out);
      }
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static Optional<Path> existing(Path base, String path) {
    Path file = below(base, path);
    try {
      // A symbolic link must not lead outside either.
      return Files.isRegularFile(file) && file.toRealPath().startsWith(base.toRealPath())
          ? Optional.of(file)
          : Optional.empty();
    } catch (IOException gone) {
      return Optional.empty();
    }
  }

  private static Path below(Path base, String path) {
    String relative = path.strip();
    if (relative.startsWith("/")
        || relative.chars().anyMatch(c -> c < ' ' || c == '\\')
        || List.of(relative.split("/")).contains("..")) {
      throw new Refusal(
          Refusal.Reason.FORBIDDEN, "A file's path must stay inside the folder for files.");
    }
    return base.resolve(relative).normalize();
  }
}
