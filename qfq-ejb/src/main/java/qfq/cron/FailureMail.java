package qfq.cron;

import java.util.List;
import qfq.config.Setting;
import qfq.mail.Addresses;
import qfq.mail.Mail;
import qfq.mail.Outbox;
import qfq.store.Value;
import qfq.store.Visit;

/** Tells those whom a job or the settings name that it has failed. */
final class FailureMail {
  private FailureMail() {}

  static void queue(Job job, Outcome outcome, Visit visit) {
    String own = job.text("failureMailTo");
    String to = own.isBlank() ? visit.settings().text(Setting.CRON_FAILURE_MAIL_TO) : own;
    List<String> recipients = Addresses.in(to);
    if (recipients.isEmpty()) {
      return;
    }

    String body =
        outcome.status()
            + (outcome.output().isEmpty() ? "" : "\n\nIts output:\n" + outcome.output())
            + "\n\nThe job's runs are under Admin, Jobs. While it goes on failing, this mail comes at most every "
            + Claims.HOURS_BETWEEN_MAILS
            + " hours.";
    Mail mail =
        new Mail(job.position("failureMailTo"))
            .set(Mail.Part.TO, Value.author(to))
            .set(
                Mail.Part.SUBJECT,
                Value.stored(
                    visit.settings().text(Setting.APP_TITLE)
                        + ": the job "
                        + job.title()
                        + " has failed"))
            .set(Mail.Part.BODY, Value.stored(body));
    if (visit.settings().text(Setting.MAIL_FROM).isEmpty()) {
      mail.set(Mail.Part.FROM, Value.author(recipients.get(0)));
    }
    Outbox.queue(mail, visit);
  }
}
