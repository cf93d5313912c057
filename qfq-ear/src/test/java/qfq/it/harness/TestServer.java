package qfq.it.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import qfq.host.Deadline;
import qfq.host.FolderLock;
import qfq.host.Loopback;
import qfq.launcher.Database;
import qfq.launcher.Instance;
import qfq.launcher.RunOptions;
import qfq.launcher.project.Project;
import qfq.launcher.server.Server;
import qfq.launcher.server.ServerKind;
import qfq.launcher.testing.TestBed;

/** The QFQ that the tests of one run share. The first test that asks for it starts it. */
public final class TestServer {
  public static final String ADMIN = "admin";
  public static final String ADMIN_PASSWORD = TestBed.ADMIN_PASSWORD;

  // A changed definition is in force within two seconds.
  private static final Duration RELOAD_TIME = Duration.ofMillis(2500);

  private static TestServer shared;
  private static IOException failure;

  private final TestBed bed;
  private final TestBed.Access access;

  private TestServer(TestBed bed, TestBed.Access access) {
    this.bed = bed;
    this.access = access;
  }

  public static synchronized TestServer get() {
    // A start that failed is not tried again for each further test.
    if (shared == null && failure == null) {
      try {
        Optional<TestServer> served = attach();
        shared = served.isPresent() ? served.get() : start();
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw new UncheckedIOException(failure.getMessage(), failure);
    }
    return shared;
  }

  /** The server that this run tests. Asking does not start it. */
  public static ServerKind kind() {
    String name = System.getProperty("qfq.it.server", ServerKind.WILDFLY.id());
    return ServerKind.valueOf(name.toUpperCase(Locale.ROOT));
  }

  /** {@code http://127.0.0.1:<port>/qfq/}. */
  public URI baseUrl() {
    return access.baseUrl();
  }

  /** A link's target, such as {@code login}, {@code ?s=…} or {@code /qfq/home}, made absolute. */
  public String url(String link) {
    return baseUrl().resolve(link).toString();
  }

  /** A scratch copy, which tests may change. */
  public Path appFolder() {
    return bed.app();
  }

  public Path dataFolder() {
    return bed.data().path();
  }

  /** A new connection to the database {@code qfq}, which the caller closes. */
  public Connection connection() throws SQLException {
    return access.database().connect();
  }

  /** The URL of that database, credentials included. */
  public String jdbcUrl() {
    return access.database().jdbcUrl();
  }

  /** Writes a file of the app folder, such as {@code pages/x.qfqr}. */
  public void write(String name, String content) throws IOException {
    Path file = appFolder().resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, content);
  }

  Database database() {
    return access.database();
  }

  Server server() {
    return kind().in(bed.data().server(kind()), bed.data().logs(), bed.project());
  }

  private static Optional<TestServer> attach() throws IOException {
    TestBed bed = TestBed.served(Project.current(), kind());
    Optional<TestBed.Access> access =
        Boolean.getBoolean("qfq.it.attach") ? bed.running() : Optional.empty();
    if (access.isPresent() && bed.refreshApp()) {
      Deadline reload = new Deadline(RELOAD_TIME);
      while (!reload.hasPassed()) {
        reload.pause();
      }
    }
    return access.map(found -> new TestServer(bed, found));
  }

  private static TestServer start() throws IOException {
    TestBed bed = TestBed.forOneRun(Project.current(), kind());
    FolderLock lock = bed.reset();
    RunOptions run = bed.options(Loopback.freePort());
    Instance instance = new Instance(bed.project(), run);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(instance, lock)));
    instance.claim();
    instance.start();
    return new TestServer(bed, new TestBed.Access(run.http().baseUrl(), instance.database()));
  }

  private static void stop(Instance instance, FolderLock lock) {
    try (lock) {
      instance.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
