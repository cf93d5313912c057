package qfq.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** The lines that are added to a file from now on. The file need not exist yet. */
public final class LogTail {
  private final Path file;
  private long position;

  public LogTail(Path file) throws IOException {
    this.file = file;
    this.position = Files.exists(file) ? Files.size(file) : 0;
  }

  /** The lines completed since the last call. A file that shrank is read from its start. */
  public synchronized List<String> newLines() throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) < position) {
        position = 0;
      }
      in.skipNBytes(position);
      byte[] added = in.readAllBytes();
      int end = added.length;
      while (end > 0 && added[end - 1] != '\n') {
        end--;
      }
      position += end;
      return new String(added, 0, end, UTF_8).lines().toList();
    } catch (NoSuchFileException e) {
      position = 0;
      return List.of();
    }
  }
}
