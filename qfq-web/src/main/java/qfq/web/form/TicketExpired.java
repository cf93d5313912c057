package qfq.web.form;

import qfq.error.Refusal;

/** The session does not know the posted form. {@link FormResumption} may be able to mend that. */
public class TicketExpired extends Refusal {
  private static final long serialVersionUID = 1L;

  TicketExpired(Refusal refusal) {
    super(refusal.reason(), String.valueOf(refusal.getMessage()));
  }
}
