package qfq.app;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.inject.Inject;
import jakarta.mail.Session;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;
import qfq.config.Configuration;
import qfq.config.Settings;
import qfq.file.DataFiles;
import qfq.file.Journal;
import qfq.file.Staging;
import qfq.mail.Delivery;
import qfq.mail.SmtpServer;
import qfq.sql.DatabaseAccess;
import qfq.sql.SqlSession;

/** The loops that repair files, send mail and remove what is too old. Each looks once a second. */
@Singleton
@Startup
@DependsOn("Installation")
@TransactionManagement(TransactionManagementType.BEAN)
public class Housekeeping {
  private static final int ROUNDS_A_MINUTE = 60;
  private static final int ROUNDS_AN_HOUR = 3600;

  @Resource private ManagedThreadFactory threads;
  @Inject private Configuration configuration;
  @Inject private DatabaseAccess database;
  @Inject private AppStatus status;
  @Inject private BackgroundLoops registry;

  private final List<BackgroundLoop> loops = new ArrayList<>();
  private long fileRounds;
  private long cleanupRounds;
  private @Nullable Settings cleanedUnder;

  @PostConstruct
  void start() {
    // Before the first request, since nobody can change the files of a save that was cut off.
    add("files", this::repairFiles).runOnce();
    add("mail", this::sendMail);
    add("cleanup", this::cleanUp);
    loops.forEach(loop -> loop.start(threads, Duration.ofSeconds(1)));
  }

  @PreDestroy
  void stop() {
    loops.forEach(BackgroundLoop::stop);
  }

  private BackgroundLoop add(String name, BackgroundLoop.Round round) {
    BackgroundLoop loop =
        new BackgroundLoop(
            () -> {
              if (status.notReady().isEmpty()) {
                round.run();
              }
            },
            failure -> configuration.log().failure("-", failure));
    registry.register(name, loop);
    loops.add(loop);
    return loop;
  }

  private void repairFiles() throws IOException {
    DataFiles files = new DataFiles(configuration.folders());
    try (SqlSession sql = database.openUnlogged()) {
      if (fileRounds++ % ROUNDS_A_MINUTE == 0) {
        new Staging(files, configuration.settings()).removeAbandoned();
      }
      Journal.repair(files, sql);
    }
  }

  private void sendMail() {
    SmtpServer.of(configuration.settings(), Housekeeping::containerSession)
        .ifPresent(delivery()::sendDue);
  }

  /** Once an hour, and when the settings have changed. A round that has failed is repeated. */
  private void cleanUp() throws IOException {
    Settings settings = configuration.settings();
    if (!settings.equals(cleanedUnder) || cleanupRounds % ROUNDS_AN_HOUR == 0) {
      try (SqlSession sql = database.openUnlogged()) {
        new History(sql).hashRestTokens();
        new Retention(sql, settings).apply().forEach(configuration.log()::write);
      }
      delivery().removeOrphans();
      cleanedUnder = settings;
    }
    cleanupRounds++;
  }

  private Delivery delivery() {
    return new Delivery(
        database::openUnlogged,
        new DataFiles(configuration.folders()),
        configuration.mailLog(),
        configuration.settings());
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
