package qfq.host;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A zip or jar file. */
public record Archive(Path file) {
  /** The folder in which the first file outside {@code META-INF} lies, with its slash. */
  public String topFolder() throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      return zip.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.contains("/") && !name.startsWith("META-INF/"))
          .map(name -> name.substring(0, name.indexOf('/') + 1))
          .findFirst()
          .orElseThrow(() -> new IOException(file + " holds no folder."));
    }
  }

  /** Unpacks what lies below {@code prefix}, which is empty or ends in a slash. */
  public void unpack(String prefix, Path target) throws IOException {
    Path root = target.toAbsolutePath().normalize();
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.getName().startsWith(prefix)) {
          continue;
        }
        Path path = root.resolve(entry.getName().substring(prefix.length())).normalize();
        if (!path.startsWith(root)) {
          throw new IOException(file + " has an entry outside its folder: " + entry.getName());
        }
        if (entry.isDirectory()) {
          Files.createDirectories(path);
        } else {
          Files.createDirectories(path.getParent());
          try (InputStream content = zip.getInputStream(entry)) {
            Files.copy(content, path);
          }
        }
      }
    }
  }
}
