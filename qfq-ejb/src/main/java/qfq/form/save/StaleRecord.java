package qfq.form.save;

import qfq.error.Refusal;
import qfq.form.language.Phrase;
import qfq.form.record.OpenRecord;

/** The record has changed since the version that the save is based on. */
public class StaleRecord extends Refusal {
  private static final long serialVersionUID = 1L;

  private StaleRecord(String message) {
    super(Reason.CONFLICT, message);
  }

  static void check(OpenRecord open, String version) {
    if (open.isNew() || open.record().hasVersion(version)) {
      return;
    }
    String labels =
        InvalidSubmission.labels(
            open.record().changedSince(version), open.form(), open.evaluator());
    throw new StaleRecord(
        Phrase.STALE.in(open.visit(), labels.isEmpty() ? "" : " (" + labels + ")"));
  }
}
