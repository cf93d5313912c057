package qfq.cron;

import java.util.HashMap;
import java.util.Map;
import qfq.error.DefinitionException;
import qfq.mail.Mail;
import qfq.mail.Outbox;
import qfq.report.column.SpecialColumns;
import qfq.report.document.Attachments;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.Evaluator;
import qfq.template.Result;
import qfq.template.Scope;
import qfq.template.Template;

/** Queues one mail for each row of a job's query. */
final class MailJob {
  private MailJob() {}

  static Outcome run(Job job, Visit visit) {
    Evaluator evaluator = new Evaluator(Scope.of(visit, SpecialColumns.ALL));
    Template body = job.template("content");
    int count = 0;
    try (Result rows = evaluator.rows(job.template("sql1"))) {
      for (Map<String, Value> row = next(rows); !row.isEmpty(); row = next(rows)) {
        if (!row.containsKey(Mail.Part.TO.parameter())) {
          throw new DefinitionException(job.position("sql1"), "the query must select sendMailTo.");
        }
        visit.stores().writable(StoreKind.RECORD).putAll(row);
        Mail mail = new Mail(job.position("sql1")).set(Mail.Part.BODY, evaluator.arguments(body));
        row.forEach(
            (column, value) ->
                Mail.Part.of(column)
                    .filter(part -> part.parameter().equals(column))
                    .ifPresent(part -> mail.set(part, value)));
        if (mail.hasRecipient()) {
          mail.attach(
              Attachments.of(
                  row.getOrDefault("sendMailAttachment", Value.EMPTY),
                  visit,
                  job.position("sql1")));
          Outbox.queue(mail, visit);
          count++;
        }
      }
    }
    return Outcome.ok(count == 1 ? "1 mail" : count + " mails");
  }

  private static Map<String, Value> next(Result rows) {
    Map<String, Value> row = new HashMap<>();
    rows.nextInto(row);
    return row;
  }
}
