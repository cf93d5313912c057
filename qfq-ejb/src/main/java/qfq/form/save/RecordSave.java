package qfq.form.save;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import qfq.error.Refusal;
import qfq.file.UnfitFile;
import qfq.form.action.Phase;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.form.language.Phrase;
import qfq.form.lock.Locks;
import qfq.form.record.Actions;
import qfq.form.record.Aftermath;
import qfq.form.record.FormCall;
import qfq.form.record.FormStores;
import qfq.form.record.GlobalMode;
import qfq.form.record.MultiRow;
import qfq.form.record.OpenRecord;
import qfq.form.record.ShownInputs;
import qfq.form.record.SlaveValues;
import qfq.form.row.StoredRecord;
import qfq.sql.StatementException;
import qfq.store.FailedChecks;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;

/** The steps of a save, inside its transaction. */
record RecordSave(Submission submission, Visit visit, Aftermath aftermath) {
  OpenRecord run() {
    FormCall call = submission.call();
    if (call.form().isMulti() && !call.rest()) {
      return saveRows();
    }
    StoredRecord before =
        call.isNew() ? StoredRecord.NONE : call.form().records(visit).lock(call.key());
    return save(submission, before);
  }

  private OpenRecord save(Submission sent, StoredRecord before) {
    Form form = sent.call().form();
    sent.extras()
        .forEach((name, value) -> visit.stores().put(StoreKind.SIP, name, Value.stored(value)));
    StoredRecord slaves =
        ShownInputs.recordVersion(sent.version()).contains("=")
            ? SlaveValues.of(form, before, visit)
            : StoredRecord.NONE;
    FormStores.fillUnchecked(form, sent.values(), visit);
    FormStores.dropLocked(form, before, visit);
    OpenRecord open = new OpenRecord(form, before, visit, aftermath);
    boolean isNew = open.isNew();
    requireWritable(open);
    StaleRecord.check(open, slaves, sent.version());
    SubmissionCheck check = new SubmissionCheck(sent, open);
    Actions actions = new Actions(open);
    try {
      open.stage(check.changedColumns());
      actions.run(isNew ? Phase.BEFORE_INSERT : Phase.BEFORE_UPDATE);
      open.store();
      check.accepted().forEach((element, value) -> afterRecord(element, value, open));
      actions.runNatives(
          check.accepted().keySet().stream()
              .filter(
                  element ->
                      element.statements().writes() && !element.control().runsOwnStatements())
              .toList());
      actions.run(isNew ? Phase.AFTER_INSERT : Phase.AFTER_UPDATE);
      new Clipboard(open).paste();
    } catch (StatementException failure) {
      throw Constraints.explain(failure, open);
    } catch (FailedChecks.MarkerRefused refused) {
      throw InvalidSubmission.of(refused, open);
    }
    boolean answersKeyAlone =
        sent.call().rest() && isNew && !form.parameters().has("restSqlPostPut");
    if (!form.actions().isEmpty() && !answersKeyAlone) {
      open.reload(open.key());
    }
    return open;
  }

  private static void afterRecord(Element element, String value, OpenRecord open) {
    try {
      element.control().afterRecord(value, open);
    } catch (UnfitFile unfit) {
      throw InvalidSubmission.of(element, unfit, open);
    }
  }

  private void requireWritable(OpenRecord open) {
    if (open.globalMode() == GlobalMode.READONLY) {
      throw new Refusal(Refusal.Reason.FORBIDDEN, Phrase.READ_ONLY.in(visit));
    }
    if (!open.isNew()) {
      Form form = open.form();
      new Locks(form.table(), open.key(), visit)
          .requireWritable(form.isMulti() ? "none" : form.columns().text("dirtyMode"));
    }
  }

  /** Only rows that {@code multiSql} selects are saved, whatever was sent. */
  private OpenRecord saveRows() {
    Form form = submission.call().form();
    Map<String, String> versions = MultiRow.versions(submission.version());
    Map<String, String> errors = new LinkedHashMap<>();
    Set<String> failed = new LinkedHashSet<>();
    List<MultiRow> rows = MultiRow.select(form, FormStores.enter(form, StoredRecord.NONE, visit));
    Set<String> gone = new HashSet<>(versions.keySet());
    rows.forEach(row -> gone.remove(row.key()));
    if (gone.stream()
        .anyMatch(key -> !new MultiRow(key, Map.of()).own(form, submission.values()).isEmpty())) {
      throw new StaleRecord(Phrase.STALE.in(visit, ""));
    }
    for (MultiRow row : rows) {
      Map<String, List<String>> values = row.own(form, submission.values());
      if (values.isEmpty()) {
        continue;
      }
      StoredRecord before = form.records(visit).lock(row.key());
      row.fillParent(before, visit.stores());
      try {
        Submission own =
            new Submission(
                submission.call().withKey(row.key()), values, versions.getOrDefault(row.key(), ""));
        visit.stores().keeping(StoreKind.SIP, () -> save(own, before));
      } catch (InvalidSubmission invalid) {
        invalid.errors().forEach((name, message) -> errors.put(name + row.suffix(), message));
        failed.addAll(invalid.errors().keySet());
      }
    }
    OpenRecord whole = new OpenRecord(form, StoredRecord.NONE, visit, aftermath);
    if (!errors.isEmpty()) {
      throw new InvalidSubmission(Refusal.Reason.INVALID, errors, failed, whole);
    }
    return whole;
  }
}
