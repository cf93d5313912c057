package qfq.launcher.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** A folder whose archives the server deploys. It answers with marker files beside them. */
public record HotFolder(Path path, String deployedSuffix, String failedSuffix) {
  /** How far the server has come with an archive. */
  public enum State {
    NOT_DEPLOYED,
    DEPLOYED,
    FAILED
  }

  public void add(Path archive) throws IOException {
    String name = archive.getFileName().toString();
    // Copied outside first, so that the server never sees half an archive.
    Path staged = path.resolveSibling(name + ".partial");
    Files.copy(archive, staged, StandardCopyOption.REPLACE_EXISTING);
    Files.createDirectories(path);
    Files.move(staged, path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
  }

  public void remove(String name) throws IOException {
    Files.deleteIfExists(path.resolve(name));
    Files.deleteIfExists(path.resolve(name + failedSuffix));
  }

  public State state(String name) {
    if (Files.exists(path.resolve(name + failedSuffix))) {
      return State.FAILED;
    }
    return Files.exists(path.resolve(name + deployedSuffix)) ? State.DEPLOYED : State.NOT_DEPLOYED;
  }
}
