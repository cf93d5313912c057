package qfq.app;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import qfq.account.Accounts;
import qfq.config.Configuration;
import qfq.error.Position;
import qfq.sql.DatabaseAccess;
import qfq.sql.Databases;
import qfq.sql.SqlSession;
import qfq.sql.UnfitDatabase;

/** Starts QFQ on this node, and then keeps it in step with the app folder and the database. */
@Singleton
@Startup
@TransactionManagement(TransactionManagementType.BEAN)
public class Installation {
  private static final long PAUSE_MILLIS = 600;

  @Resource private ManagedScheduledExecutorService scheduler;
  @Inject private Configuration configuration;
  @Inject private DatabaseAccess database;
  @Inject private Accounts accounts;
  @Inject private DefinitionImports imports;
  @Inject private AppLoader loader;
  @Inject private DefinitionWatch watch;
  @Inject private AppStatus status;
  @Inject private SetUpLock lock;

  private Optional<AppFolder> folder = Optional.empty();
  private @Nullable ScheduledFuture<?> rounds;
  private boolean prepared;
  private String lastFailure = "";

  @PostConstruct
  void start() {
    folder = configuration.folders().app().map(AppFolder::new);
    round();
    rounds =
        scheduler.scheduleWithFixedDelay(
            this::round, PAUSE_MILLIS, PAUSE_MILLIS, TimeUnit.MILLISECONDS);
  }

  @PreDestroy
  void stop() {
    if (rounds != null) {
      rounds.cancel(false);
    }
  }

  /** Never throws: whatever fails, such as the database, is tried again in the next round. */
  private synchronized void round() {
    try {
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
      lastFailure = "";
    } catch (IOException | RuntimeException failure) {
      report(failure);
    }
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
    } catch (RuntimeException failure) {
      files.distrust(changes.changed());
      files.distrust(changes.removed());
      throw failure;
    }
  }

  private void report(Exception failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    String reason =
        cause instanceof NoSuchFileException
            ? "There is no folder " + cause.getMessage()
            : String.valueOf(cause.getMessage());
    // Connection numbers change with each attempt.
    String kind = reason.replaceAll("[0-9]", "");
    if (!kind.equals(lastFailure)) {
      lastFailure = kind;
      if (failure instanceof UnfitDatabase && status.notReady().isPresent()) {
        // The message says it all, but names tables, which is not for whoever asks for the health.
        status.failedToStart("QFQ cannot start on this database. See qfq.log.");
        configuration.log().write("QFQ cannot start: " + reason);
        return;
      }
      String reference = configuration.log().failure("-", failure);
      if (status.notReady().isPresent()) {
        status.failedToStart("QFQ cannot start. See the reference " + reference + " in qfq.log.");
        configuration.log().write("QFQ cannot start: " + reason);
      }
    }
  }
}
