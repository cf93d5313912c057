package qfq.form.importing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.logging.Logger;

/**
 * How many rows of a staged file have been read. The number stands in a file beside the upload's
 * folder, so that a request on any node can tell it.
 */
public final class ImportProgress implements AutoCloseable {
  private static final int ROWS_A_STEP = 2000;

  private final Path file;
  private long rows;

  ImportProgress(Path staged) {
    file = fileOf(staged);
  }

  /** 0 unless the file is being read. */
  public static long rowsRead(Path staged) {
    try {
      return Long.parseLong(Files.readString(fileOf(staged)));
    } catch (IOException | NumberFormatException absentOrHalfWritten) {
      return 0;
    }
  }

  void step() {
    try {
      if (++rows % ROWS_A_STEP == 0) {
        Files.writeString(file, String.valueOf(rows));
      }
    } catch (IOException e) {
      Logger.getLogger("qfq").fine(() -> "The progress of an import was not written: " + e);
    }
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(file);
  }

  private static Path fileOf(Path staged) {
    Path folder = Objects.requireNonNull(staged.getParent());
    return folder.resolveSibling(folder.getFileName() + ".progress");
  }
}
