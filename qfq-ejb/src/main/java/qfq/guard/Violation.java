package qfq.guard;

import qfq.error.Refusal;

/** A request that no page of the application would make. Its message never holds a value. */
public class Violation extends Refusal {
  private static final long serialVersionUID = 1L;

  public Violation(String message) {
    super(Reason.BAD_REQUEST, message);
  }
}
