package qfq.app;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.Optional;
import qfq.account.Accounts;
import qfq.config.Configuration;
import qfq.error.Position;
import qfq.sql.DatabaseAccess;
import qfq.sql.Databases;
import qfq.sql.SqlSession;

/** Starts QFQ on this node, and then keeps it in step with the app folder and the database. */
@Singleton
@Startup
@TransactionManagement(TransactionManagementType.BEAN)
public class Installation {
  private static final Duration PAUSE = Duration.ofMillis(600);

  @Resource private ManagedThreadFactory threads;
  @Inject private Configuration configuration;
  @Inject private DatabaseAccess database;
  @Inject private Accounts accounts;
  @Inject private DefinitionImports imports;
  @Inject private AppLoader loader;
  @Inject private DefinitionWatch watch;
  @Inject private AppStatus status;
  @Inject private SetUpLock lock;
  @Inject private BackgroundLoops loops;

  private Optional<AppFolder> folder = Optional.empty();
  private final BackgroundLoop rounds = new BackgroundLoop(this::round, this::report);
  private boolean prepared;

  @PostConstruct
  void start() {
    folder = configuration.folders().app().map(AppFolder::new);
    loops.register("reload", rounds);
    rounds.runOnce();
    rounds.start(threads, PAUSE);
  }

  @PreDestroy
  void stop() {
    rounds.stop();
  }

  /** Whatever fails, such as the database, is tried again in the next round. */
  private void round() throws IOException {
    if (!prepared) {
      loader.loadSettings(() -> "");
      lock.around(this::prepare);
    }
    boolean filesChanged = folder.isPresent() && loadChanges(folder.get());
    if (watch.refresh() || filesChanged) {
      loader.checkForms();
    }
    database.databases().closeOutdated(configuration.settings());
    status.ready();
  }

  private void prepare() throws IOException {
    database
        .databases()
        .lend(
            Databases.PRIMARY,
            configuration.settings(),
            Position.of("QFQ"),
            source -> Migrations.migrateEngine(source).ifPresent(configuration.log()::write));

    FirstAdmin.ensure(accounts, configuration.folders());
    try (SqlSession sql = database.openUnlogged()) {
      configuration.folders().app().ifPresent(root -> Export.noteServed(sql, root));
    }
    // Files may have been removed while QFQ was not running.
    folder.ifPresent(files -> files.distrust(imports.imported()));
    prepared = true;
  }

  private boolean loadChanges(AppFolder files) throws IOException {
    AppFolder.Changes changes = files.changes();
    try {
      if (!changes.isEmpty()) {
        watch.aroundImport(() -> loader.load(files, changes));
      }
      return !changes.isEmpty();
    } catch (RuntimeException | Error failure) {
      files.distrust(changes.changed());
      files.distrust(changes.removed());
      throw failure;
    }
  }

  private void report(Throwable failure) {
    Throwable cause = BackgroundLoop.rootOf(failure);
    String reason =
        cause instanceof NoSuchFileException
            ? "There is no folder " + cause.getMessage()
            : String.valueOf(cause.getMessage());
    String reference = configuration.log().failure("-", failure);
    if (status.notReady().isPresent()) {
      status.failedToStart("QFQ cannot start. See the reference " + reference + " in qfq.log.");
      configuration.log().write("QFQ cannot start: " + reason);
    }
  }
}
