package qfq.host;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogTailTest {
  @TempDir Path folder;

  @Test
  void onlyNewAndCompleteLinesAreGiven() throws IOException {
    Path log = Files.writeString(folder.resolve("log"), "old\n");
    LogTail tail = new LogTail(log);

    Files.writeString(log, "new\nhal", APPEND);
    assertThat(tail.newLines()).containsExactly("new");
    Files.writeString(log, "f\n", APPEND);
    assertThat(tail.newLines()).containsExactly("half");
  }

  @Test
  void fileMayAppearLaterAndBeRotated() throws IOException {
    Path log = folder.resolve("log");
    LogTail tail = new LogTail(log);
    assertThat(tail.newLines()).isEmpty();

    Files.writeString(log, "a long first line\n");
    assertThat(tail.newLines()).containsExactly("a long first line");
    Files.writeString(log, "short\n");
    assertThat(tail.newLines()).containsExactly("short");
  }
}
