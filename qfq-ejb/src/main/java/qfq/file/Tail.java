package qfq.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;

/**
 * The end of a file that may still be growing.
 *
 * @param end the offset from which to go on
 */
public record Tail(String text, long end) {
  private static final int MOST_BYTES = 256 * 1024;

  /** What follows the offset; or, for an offset that the file does not have, its last lines. */
  public static Tail of(Path path, long offset, int lines) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      long length = file.length();
      boolean continues = offset >= 0 && offset <= length;
      long start = Math.max(continues ? offset : 0, length - MOST_BYTES);
      byte[] bytes = new byte[(int) (length - start)];
      file.seek(start);
      file.readFully(bytes);
      String text = new String(bytes, UTF_8);
      List<String> all = List.of(text.split("(?<=\n)"));
      return new Tail(
          continues
              ? text
              : String.join("", all.subList(Math.max(0, all.size() - lines), all.size())),
          length);
    }
  }
}
