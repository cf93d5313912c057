package qfq.form.save;

import java.util.ArrayList;
import java.util.List;
import qfq.error.Refusal;
import qfq.form.language.Phrase;
import qfq.form.record.OpenRecord;
import qfq.form.record.ShownInputs;
import qfq.form.row.StoredRecord;

/** The record has changed since the version that the save is based on. */
public class StaleRecord extends Refusal {
  private static final long serialVersionUID = 1L;

  StaleRecord(String message) {
    super(Reason.CONFLICT, message);
  }

  static void check(OpenRecord open, String version) {
    check(open, StoredRecord.NONE, version);
  }

  static void check(OpenRecord open, StoredRecord slaves, String loaded) {
    String version = ShownInputs.recordVersion(loaded);
    List<String> changed = new ArrayList<>(slaves.changedSince(version));
    if (open.isNew() || (changed.isEmpty() && open.record().hasVersion(version))) {
      return;
    }
    changed.addAll(0, open.record().changedSince(version));
    // Who else has touched the row shows in "modified" too, and that alone is no conflict.
    if (changed.removeAll(open.form().parameters().list("volatileColumns"))
        && List.of("modified").containsAll(changed)) {
      return;
    }
    String labels = InvalidSubmission.labels(changed, open.form(), open.evaluator());
    throw new StaleRecord(
        Phrase.STALE.in(open.visit(), labels.isEmpty() ? "" : " (" + labels + ")"));
  }
}
