package qfq.cron;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import qfq.config.Configuration;
import qfq.error.QfqException;
import qfq.form.save.Transactions;
import qfq.page.PageCatalog;
import qfq.page.Visits;
import qfq.store.BrowserSession;
import qfq.store.Location;
import qfq.store.Store;
import qfq.store.Visit;
import qfq.store.Visitor;

/** Runs one job, as the visitor {@code cron}. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class JobRunner {
  private static final Location NOWHERE = new Location("/qfq", Location.HOME, "");

  @Inject private Visits visits;
  @Inject private PageCatalog pages;
  @Inject private Transactions transactions;
  @Inject private Configuration configuration;

  public Outcome run(Job job) {
    try (Visit visit = open()) {
      return run(
          job,
          visit,
          slug -> pages.find(slug).isPresent(),
          work -> transactions.run(visit.sql(), work));
    } catch (QfqException failure) {
      return Outcome.error(String.valueOf(failure.getMessage()), "");
    } catch (RuntimeException failure) {
      return Outcome.error(
          "see the reference " + configuration.log().failure("-", failure) + " in qfq.log.", "");
    }
  }

  /** Queues the mail about a failure. If that fails too, the log has both. */
  public void reportFailure(Job job, Outcome outcome) {
    configuration.log().write("The job " + job.title() + " has failed: " + outcome.status());
    try (Visit visit = open()) {
      FailureMail.queue(job, outcome, visit);
    } catch (RuntimeException failure) {
      configuration.log().failure("-", failure);
    }
  }

  private Visit open() {
    BrowserSession session = new BrowserSession();
    session.signIn(Visitor.CRON);
    return visits.open(Optional.empty(), session, NOWHERE, Store.NONE, Optional.empty());
  }

  /** A job queues all of its mails or none, so that the next run sends none twice. */
  static Outcome run(
      Job job,
      Visit visit,
      Predicate<String> isPage,
      Function<Supplier<Outcome>, Outcome> transaction) {
    if (!job.text("type").equals("mail")) {
      return new WebsiteJob(job, visit, isPage).run();
    }
    visit.sql().close();
    return transaction.apply(() -> MailJob.run(job, visit));
  }
}
