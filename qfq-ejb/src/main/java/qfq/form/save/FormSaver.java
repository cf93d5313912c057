package qfq.form.save;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import qfq.error.Refusal;
import qfq.form.record.FormCall;
import qfq.form.record.FormStores;
import qfq.form.record.Records;
import qfq.form.record.StoredRecord;
import qfq.sql.Column;
import qfq.sql.StatementException;
import qfq.store.Visit;
import qfq.template.Evaluator;

/** The save pipeline. Each method is one transaction: all of it happens, or none. */
@Stateless
@TransactionAttribute(TransactionAttributeType.REQUIRES_NEW)
public class FormSaver {
  /** Saves the submission and returns the key of its record. */
  public String save(Submission submission, Visit visit) {
    submission.call().requireAccess(visit);
    return visit.sql().inTransaction(() -> write(submission, visit));
  }

  public void delete(FormCall call, Visit visit) {
    if (!call.isPermitted(visit.visitor()) || call.isNew()) {
      throw new Refusal(Refusal.Reason.FORBIDDEN, "You are not allowed to delete this record.");
    }
    delete(Records.of(call.form(), visit), call.key());
  }

  /** Deletes a row of a table that has no form. */
  public void delete(Records records, String key) {
    records
        .sql()
        .inTransaction(
            () -> {
              StoredRecord record = records.lock(key);
              try {
                records.delete(key);
              } catch (StatementException failure) {
                throw Constraints.explain(failure);
              }
              return record;
            });
  }

  private static String write(Submission submission, Visit visit) {
    FormCall call = submission.call();
    Records records = Records.of(call.form(), visit);
    StoredRecord before = call.isNew() ? StoredRecord.NONE : records.lock(call.key());
    SubmissionCheck.fillFormStore(submission, visit.stores());
    Evaluator evaluator = FormStores.enter(call.form(), before, visit);
    requireUnchanged(before, submission, evaluator);
    Map<Column, @Nullable String> values =
        new SubmissionCheck(submission, before, evaluator).changedColumns();
    try {
      return call.isNew() ? records.insert(values) : records.update(call.key(), values);
    } catch (StatementException failure) {
      throw Constraints.explain(failure, call.form(), evaluator);
    }
  }

  private static void requireUnchanged(
      StoredRecord record, Submission submission, Evaluator evaluator) {
    List<String> changed = record.changedSince(submission.version());
    if (!changed.isEmpty()) {
      throw new Refusal(
          Refusal.Reason.CONFLICT,
          "Nothing was saved: this record has changed since you opened it ("
              + InvalidSubmission.labels(changed, submission.call().form(), evaluator)
              + "). Copy what you need, and reload the page.");
    }
  }
}
