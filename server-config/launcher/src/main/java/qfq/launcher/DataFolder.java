package qfq.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import qfq.host.Folder;
import qfq.host.FolderLock;
import qfq.launcher.server.ServerKind;

/** Everything that an instance keeps between runs. */
public record DataFolder(Path path) {
  /** Of the embedded database. */
  public static final String DATABASE_NAME = "qfq";

  public Path logs() {
    return path.resolve("logs");
  }

  /** Where the EAR reports mistakes in the app folder. */
  public Path qfqLog() {
    return logs().resolve("qfq.log");
  }

  public Path database() {
    return path.resolve("mariadb");
  }

  public Path serverPid() {
    return path.resolve("server.pid");
  }

  public Path server(ServerKind kind) {
    return path.resolve(kind.id());
  }

  /** Creates the folder if need be, and keeps other instances out of it. */
  public FolderLock claim() throws IOException {
    new Folder(path).requireWritable("data folder", "--data");
    Files.createDirectories(logs());
    return FolderLock.tryAcquire(path)
        .orElseThrow(
            () ->
                new IOException(
                    "The data folder "
                        + path
                        + " is in use by another QFQ. Stop that one, or choose another with"
                        + " --data."));
  }

  /** The password that the EAR generated for {@code admin}. It can be taken only once. */
  public Optional<String> takeInitialPassword() throws IOException {
    Path file = path.resolve("initial-admin-password");
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    String password = Files.readString(file).strip();
    Files.delete(file);
    return Optional.of(password);
  }
}
