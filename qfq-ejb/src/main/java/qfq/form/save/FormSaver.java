package qfq.form.save;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.function.Function;
import qfq.error.Refusal;
import qfq.file.FileChanges;
import qfq.form.action.Phase;
import qfq.form.definition.Form;
import qfq.form.language.Phrase;
import qfq.form.lock.Locks;
import qfq.form.record.Actions;
import qfq.form.record.Aftermath;
import qfq.form.record.FormCall;
import qfq.form.record.FormStores;
import qfq.form.record.GlobalMode;
import qfq.form.record.OpenRecord;
import qfq.form.row.Records;
import qfq.form.row.StoredRecord;
import qfq.form.upload.RecordFiles;
import qfq.sql.StatementException;
import qfq.store.Visit;

/**
 * The door to saving, deleting and locking. Each is one transaction: all of it happens, or none.
 */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class FormSaver {
  private Transactions transactions = new Transactions();

  @Inject
  public void use(Transactions container) {
    transactions = container;
  }

  /** Saves the submission and returns the key of its record. */
  public String save(Submission submission, Visit visit) {
    return save(submission, visit, OpenRecord::key);
  }

  /**
   * Saves, and works out an answer from the saved record while a failure can still undo the save.
   */
  public <T> T save(Submission submission, Visit visit, Function<OpenRecord, T> answer) {
    submission.call().requireAccess(visit);

    Optional<Receipt> receipt = Receipt.of(submission, visit);
    receipt.ifPresent(Receipt::dropOldOnes);
    SubmitLog log = new SubmitLog(submission, visit);
    try {
      ImportTables.create(submission, visit);
    } catch (RuntimeException failure) {
      log.write();
      throw failure;
    }
    return transaction(
        visit,
        aftermath -> {
          log.write();
          aftermath.afterGivingUp(log::write);
          Optional<String> earlier = receipt.flatMap(Receipt::claim);
          if (earlier.isPresent()) {
            Form form = submission.call().form();
            FormStores.fillUnchecked(form, submission.values(), visit);
            return answer.apply(
                new OpenRecord(
                    form,
                    form.records(visit).find(earlier.get()).orElse(StoredRecord.NONE),
                    visit,
                    aftermath));
          }
          OpenRecord saved = new RecordSave(submission, visit, aftermath).run();
          receipt.ifPresent(claimed -> claimed.complete(saved.key()));
          if (!submission.tab().isEmpty()) {
            saved.afterCommit(() -> Locks.release(submission.tab(), visit));
          }
          return answer.apply(saved);
        });
  }

  public void delete(FormCall call, Visit visit) {
    delete(call, "", visit);
  }

  /** Deletes with the form's actions. {@code version} is that of {@link Submission}. */
  public void delete(FormCall call, String version, Visit visit) {
    if (!call.isPermitted(visit.visitor()) || call.isNew()) {
      throw new Refusal(Refusal.Reason.FORBIDDEN, "You are not allowed to delete this record.");
    }
    transaction(
        visit,
        aftermath -> {
          Records records = call.form().records(visit);
          OpenRecord open = new OpenRecord(call.form(), records.lock(call.key()), visit, aftermath);
          if (open.globalMode() == GlobalMode.READONLY) {
            throw new Refusal(Refusal.Reason.FORBIDDEN, Phrase.READ_ONLY.in(visit));
          }
          new Locks(records.table(), open.key(), visit).requireDeletable();
          StaleRecord.check(open, version);
          new Actions(open).run(Phase.BEFORE_DELETE);
          records.delete(call.key());
          new Actions(open).run(Phase.AFTER_DELETE);
          new RecordFiles(records.table(), visit, open::files).release(open.record());
          return open;
        });
  }

  /** Deletes a row of a table that has no form. */
  public void delete(Records records, String key, Visit visit) {
    transaction(
        visit,
        aftermath -> {
          StoredRecord record = records.lock(key);
          new Locks(records.table(), records.key().text(record.values()), visit).requireDeletable();
          records.delete(key);
          new RecordFiles(records.table(), visit, () -> FileChanges.of(visit)).release(record);
          return record;
        });
  }

  /**
   * Locks the record at a tab's first edit. It returns a warning if someone else is editing too.
   */
  public Optional<String> lock(FormCall call, String version, String tab, Visit visit) {
    call.requireAccess(visit);
    Form form = call.form();
    if (call.isNew() || form.isMulti()) {
      return Optional.empty();
    }
    Locks.release(tab, visit);
    return transaction(
        visit,
        aftermath -> {
          OpenRecord open =
              new OpenRecord(form, form.records(visit).lock(call.key()), visit, aftermath);
          if (open.globalMode() == GlobalMode.READONLY) {
            return Optional.<String>empty();
          }
          StaleRecord.check(open, version);
          return new Locks(form.table(), open.key(), visit)
              .take(
                  form.columns().text("dirtyMode"),
                  form.columns().number("recordLockTimeoutSeconds"),
                  tab);
        });
  }

  private <T> T transaction(Visit visit, Function<Aftermath, T> work) {
    try {
      return new Attempts(transactions, visit).run(work);
    } catch (StatementException failure) {
      throw Constraints.explain(failure, visit);
    }
  }
}
