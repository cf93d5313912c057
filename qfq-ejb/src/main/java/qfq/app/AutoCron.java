package qfq.app;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.Timeout;
import jakarta.ejb.TimerConfig;
import jakarta.ejb.TimerService;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.inject.Inject;
import qfq.config.Configuration;
import qfq.config.Setting;
import qfq.cron.Job;
import qfq.cron.JobRunner;
import qfq.cron.Moment;
import qfq.cron.Outcome;
import qfq.cron.Scheduler;
import qfq.sql.DatabaseAccess;
import qfq.sql.SqlSession;

/** The timer of the jobs. It is not persistent: the table {@code Cron} holds all that matters. */
@Singleton
@Startup
@DependsOn("Installation")
@TransactionManagement(TransactionManagementType.BEAN)
public class AutoCron {
  private static final long TICK_MILLIS = 1000;

  @Resource private TimerService timers;
  @Resource private ManagedThreadFactory threads;
  @Inject private JobRunner runner;
  @Inject private DatabaseAccess database;
  @Inject private Configuration configuration;
  @Inject private AppStatus status;

  @Inject private DefinitionWatch watch;

  private final Scheduler scheduler =
      new Scheduler(
          this::run,
          (job, outcome) -> runner.reportFailure(job, outcome),
          work -> threads.newThread(work).start());
  private final BackgroundLoop ticks =
      new BackgroundLoop(this::startJobs, failure -> configuration.log().failure("-", failure));

  @PostConstruct
  void start() {
    wake();
  }

  /** Each tick sets the next, so that ticks never pile up behind a database that is slow. */
  @Timeout
  void tick() {
    ticks.runOnce();
    wake();
  }

  private void startJobs() {
    if (status.notReady().isEmpty()) {
      try (SqlSession sql = database.openUnlogged()) {
        scheduler.tick(
            sql, Moment.now(sql), configuration.settings().number(Setting.CRON_INTERVAL_SECONDS));
      }
      status.cronTicked();
    }
  }

  /** A job may have arrived together with its page, which this node has yet to put into force. */
  private Outcome run(Job job) {
    watch.catchUp();
    return runner.run(job);
  }

  private void wake() {
    timers.createSingleActionTimer(TICK_MILLIS, new TimerConfig(null, false));
  }
}
