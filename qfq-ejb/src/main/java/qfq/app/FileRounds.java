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
 * Repairs the files of crashed saves, those of other nodes too, and removes abandoned uploads: at
 * the start, and then again and again.
 */
@Singleton
@Startup
@DependsOn("Installation")
@TransactionManagement(TransactionManagementType.BEAN)
public class FileRounds {
  private static final int SECONDS_BETWEEN_REPAIRS = 5;
  private static final int SECONDS_BETWEEN_SWEEPS = 60;

  @Resource private ManagedScheduledExecutorService scheduler;
  @Inject private Configuration configuration;
  @Inject private DatabaseAccess database;
  @Inject private AppStatus status;

  private @Nullable ScheduledFuture<?> ticks;
  private long count;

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
    long second = count++;
    if (second % SECONDS_BETWEEN_REPAIRS != 0) {
      return;
    }
    boolean sweeps = second % SECONDS_BETWEEN_SWEEPS == 0;
    DataFiles files = new DataFiles(configuration.folders());
    try (SqlSession sql = database.open()) {
      if (sweeps) {
        new Staging(files, configuration.settings()).removeAbandoned();
      }
      Journal.repair(files, sql);
    } catch (IOException | RuntimeException failure) {
      // A failure that lasts is logged once a minute.
      if (sweeps) {
        configuration.log().failure("-", failure);
      }
    }
  }
}
