package qfq.app;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import qfq.config.Configuration;
import qfq.file.DataFiles;
import qfq.file.Journal;
import qfq.file.Staging;
import qfq.sql.DatabaseAccess;
import qfq.sql.SqlSession;

/**
 * Repairs the files of saves that a crash or an outage has cut off: at the start, then every
 * second, since nobody else can change those files meanwhile. Removes abandoned uploads every
 * minute.
 */
@Singleton
@Startup
@DependsOn("Installation")
@TransactionManagement(TransactionManagementType.BEAN)
public class FileRounds {
  private static final int SECONDS_BETWEEN = 60;

  @Resource private ManagedScheduledExecutorService scheduler;
  @Inject private Configuration configuration;
  @Inject private DatabaseAccess database;
  @Inject private AppStatus status;

  private @Nullable ScheduledFuture<?> ticks;
  private long count;
  private boolean failing;

  @PostConstruct
  void start() {
    tick();
    ticks = scheduler.scheduleWithFixedDelay(this::tick, 1, 1, TimeUnit.SECONDS);
  }

  @PreDestroy
  void stop() {
    if (ticks != null) {
      ticks.cancel(false);
    }
  }

  private synchronized void tick() {
    if (status.notReady().isPresent()) {
      return;
    }
    DataFiles files = new DataFiles(configuration.folders());
    try (SqlSession sql = database.open()) {
      if (count++ % SECONDS_BETWEEN == 0) {
        new Staging(files, configuration.settings()).removeAbandoned();
      }
      Journal.repair(files, sql);
      failing = false;
    } catch (IOException | RuntimeException failure) {
      if (!failing) {
        configuration.log().failure("-", failure);
      }
      failing = true;
    }
  }
}
