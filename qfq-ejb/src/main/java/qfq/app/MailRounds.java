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
import jakarta.mail.Session;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;
import qfq.config.Configuration;
import qfq.file.DataFiles;
import qfq.mail.Delivery;
import qfq.mail.SmtpServer;
import qfq.sql.DatabaseAccess;

/** Looks into the outbox every second. */
@Singleton
@Startup
@DependsOn("Installation")
@TransactionManagement(TransactionManagementType.BEAN)
public class MailRounds {
  private static final int ROUNDS_BETWEEN_SWEEPS = 3600;

  @Resource private ManagedScheduledExecutorService scheduler;
  @Inject private Configuration configuration;
  @Inject private DatabaseAccess database;
  @Inject private AppStatus status;

  private @Nullable ScheduledFuture<?> rounds;
  private long count;
  private boolean failing;

  @PostConstruct
  void start() {
    rounds = scheduler.scheduleWithFixedDelay(this::round, 1, 1, TimeUnit.SECONDS);
  }

  @PreDestroy
  void stop() {
    if (rounds != null) {
      rounds.cancel(false);
    }
  }

  private synchronized void round() {
    if (status.notReady().isPresent()) {
      return;
    }
    try {
      Delivery delivery =
          new Delivery(
              database::open, new DataFiles(configuration.folders()), configuration.mailLog());
      SmtpServer.of(configuration.settings(), MailRounds::containerSession)
          .ifPresent(delivery::sendDue);
      if (count++ % ROUNDS_BETWEEN_SWEEPS == 0) {
        delivery.removeOrphans();
      }
      failing = false;
    } catch (IOException | RuntimeException failure) {
      if (!failing) {
        configuration.log().failure("-", failure);
      }
      failing = true;
    }
  }

  @SuppressWarnings("BanJNDI") // The name is a constant, and local.
  private static Optional<Session> containerSession() {
    try {
      return Optional.of(InitialContext.doLookup("mail/qfq"));
    } catch (NamingException none) {
      return Optional.empty();
    }
  }
}
