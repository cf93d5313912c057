package qfq.form.save;

import java.util.ArrayList;
import java.util.List;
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
    List<String> changed = new ArrayList<>(open.record().changedSince(version));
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
