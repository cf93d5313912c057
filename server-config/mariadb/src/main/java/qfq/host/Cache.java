package qfq.host;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Folders that are costly to make and the same for every instance, such as unpacked servers. */
public final class Cache {
  /** Fills an empty folder. */
  @FunctionalInterface
  public interface Recipe {
    void fill(Path folder) throws IOException;
  }

  private final Path root;

  public Cache(Path root) {
    this.root = root.toAbsolutePath();
  }

  /** The cache in {@code QFQ_CACHE}, or else in the user's cache folder. */
  public static Cache ofUser() {
    String own = System.getenv("QFQ_CACHE");
    if (own != null && !own.isEmpty()) {
      return new Cache(Path.of(own));
    }
    String shared = System.getenv("XDG_CACHE_HOME");
    if (shared != null && !shared.isEmpty()) {
      return new Cache(Path.of(shared, "qfq"));
    }
    return new Cache(Path.of(System.getProperty("user.home"), ".cache", "qfq"));
  }

  /** A place in the cache that the caller fills and guards itself. */
  public Path path(String name) {
    return root.resolve(name);
  }

  /** The named folder. It is made once, whole or not at all, however many processes ask. */
  public Path folder(String name, Recipe recipe) throws IOException {
    Path folder = path(name);
    if (Files.isDirectory(folder)) {
      return folder;
    }
    Files.createDirectories(root);
    // A file lock keeps other processes out, but fails between threads of one process.
    synchronized (Cache.class) {
      try (FileChannel lock = FileChannel.open(root.resolve(name + ".lock"), CREATE, WRITE)) {
        lock.lock();
        if (!Files.isDirectory(folder)) {
          Path partial = root.resolve(name + ".partial");
          new Folder(partial).delete();
          recipe.fill(Files.createDirectory(partial));
          Files.move(partial, folder, StandardCopyOption.ATOMIC_MOVE);
        }
      }
    }
    return folder;
  }
}
