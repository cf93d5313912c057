package qfq.form.lock;

import qfq.error.Refusal;

/** Another browser session is editing the record. */
public class RecordLocked extends Refusal {
  private static final long serialVersionUID = 1L;

  RecordLocked(String message) {
    super(Reason.CONFLICT, message);
  }
}
