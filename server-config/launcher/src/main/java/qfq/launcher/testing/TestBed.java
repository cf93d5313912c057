package qfq.launcher.testing;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import qfq.host.ChildProcess;
import qfq.host.Folder;
import qfq.host.FolderLock;
import qfq.host.Loopback;
import qfq.launcher.DataFolder;
import qfq.launcher.Database;
import qfq.launcher.HttpAddress;
import qfq.launcher.RunOptions;
import qfq.launcher.project.Project;
import qfq.launcher.server.ServerKind;

/** The scratch folders of a test server. They stay after a run, so that its logs can be read. */
public record TestBed(Project project, ServerKind server, Path folder) {
  public static final String ADMIN_PASSWORD = "admin password for tests";

  /** How tests reach the server. */
  public record Access(URI baseUrl, Database database) {}

  /** The bed of a server that one test run starts and stops. */
  public static TestBed forOneRun(Project project, ServerKind server) {
    return new TestBed(project, server, project.scratch().resolve("test-" + server.id()));
  }

  /** The bed of the server that {@code qfq test --serve} keeps up. */
  public static TestBed served(Project project, ServerKind server) {
    return new TestBed(project, server, project.scratch().resolve("serve-" + server.id()));
  }

  public Path app() {
    return folder.resolve("app");
  }

  public DataFolder data() {
    return new DataFolder(folder.resolve("data"));
  }

  /** Takes the bed, empties it, and fills the app folder. */
  public FolderLock reset() throws IOException {
    FolderLock lock =
        FolderLock.tryAcquire(new Folder(folder).createPrivate())
            .orElseThrow(() -> new IOException("A test server already runs in " + folder + "."));
    ChildProcess.awaitPredecessor(data().serverPid());
    Files.deleteIfExists(accessFile());
    new Folder(app()).delete();
    new Folder(data().path()).delete();
    Files.createDirectories(app());
    refreshApp();
    return lock;
  }

  /** Copies the demo and the tests' own files to the app folder, and tells if any differed. */
  public boolean refreshApp() throws IOException {
    Path overlay = project.testOverlay();
    boolean changed = false;
    for (Path source : List.of(project.demo(), overlay)) {
      for (Path file : Files.exists(source) ? new Folder(source).entries() : List.<Path>of()) {
        Path name = source.relativize(file);
        boolean replaced = !source.equals(overlay) && Files.exists(overlay.resolve(name));
        if (Files.isRegularFile(file) && !name.startsWith(".data") && !replaced) {
          changed |= copyIfDifferent(file, app().resolve(name));
        }
      }
    }
    return changed;
  }

  public RunOptions options(int port) throws IOException {
    return new RunOptions(
        app(),
        data(),
        server,
        HttpAddress.of(Loopback.ADDRESS, port),
        Optional.empty(),
        Map.of("QFQ_ADMIN_PASSWORD", ADMIN_PASSWORD));
  }

  /** Lets other processes find the running server. */
  public void publish(Access access) throws IOException {
    Files.write(accessFile(), List.of(access.baseUrl().toString(), access.database().jdbcUrl()));
  }

  /** The server that another process runs here, if it is ready. */
  public Optional<Access> running() throws IOException {
    if (!Files.exists(accessFile())) {
      return Optional.empty();
    }
    Optional<FolderLock> vacant = FolderLock.tryAcquire(folder);
    if (vacant.isPresent()) {
      vacant.get().close();
      return Optional.empty();
    }
    List<String> lines = Files.readAllLines(accessFile());
    return Optional.of(new Access(URI.create(lines.get(0)), Database.parse(lines.get(1))));
  }

  private Path accessFile() {
    return folder.resolve("access");
  }

  private static boolean copyIfDifferent(Path file, Path copy) throws IOException {
    if (Files.exists(copy) && Files.mismatch(file, copy) < 0) {
      return false;
    }
    Files.createDirectories(copy.getParent());
    Files.write(copy, Files.readAllBytes(file));
    return true;
  }
}
