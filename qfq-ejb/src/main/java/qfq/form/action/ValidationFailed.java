package qfq.form.action;

import qfq.error.Refusal;

/** An action's {@code sqlValidate} has failed. The message is its {@code messageFail}. */
public class ValidationFailed extends Refusal {
  private static final long serialVersionUID = 1L;

  public ValidationFailed(Phase phase, String message) {
    super(
        phase == Phase.BEFORE_LOAD || phase == Phase.AFTER_LOAD ? Reason.FORBIDDEN : Reason.INVALID,
        message);
  }
}
