package qfq.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
  @Test
  void folderIsMadeOnceAndAFailedAttemptLeavesNoTrace(@TempDir Path root) throws IOException {
    Cache cache = new Cache(root);
    Cache.Recipe failing =
        folder -> {
          Files.createFile(folder.resolve("half"));
          throw new IOException("disk full");
        };
    assertThatThrownBy(() -> cache.folder("server", failing)).hasMessage("disk full");

    Path made = cache.folder("server", folder -> Files.createFile(folder.resolve("whole")));

    assertThat(new Folder(made).entries()).containsExactly(made, made.resolve("whole"));
    assertThat(cache.folder("server", failing)).isEqualTo(made);
  }
}
