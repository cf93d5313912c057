package qfq.form.record;

import qfq.error.DefinitionException;
import qfq.error.Refusal;
import qfq.form.definition.Form;
import qfq.form.definition.Permit;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.store.Visitor;
import qfq.text.SourceText;

/**
 * Which record is wanted in which form.
 *
 * @param key empty or 0 for a new record
 * @param chosenByServer whether both come from a SIP or from the page, and not from the URL
 * @param rest whether it comes from REST, which has checked access in its own way
 */
public record FormCall(Form form, String key, boolean chosenByServer, boolean rest) {
  public FormCall(Form form, String key, boolean chosenByServer) {
    this(form, key, chosenByServer, false);
  }

  /** Permits and SIP parameters do not apply, and an element's value outranks the client's. */
  public static FormCall ofRest(Form form, String key) {
    return new FormCall(form, key, false, true);
  }

  public boolean isNew() {
    return key.isEmpty() || key.equals("0");
  }

  public boolean isPermitted(Visitor visitor) {
    return rest || form.permit(isNew()).allows(visitor, chosenByServer);
  }

  public FormCall withKey(String otherKey) {
    return new FormCall(form, otherKey, true, rest);
  }

  /**
   * Checks {@code permitNew} or {@code permitEdit}, and the required SIP parameters. Then store S
   * has {@code r}, with or without a SIP.
   */
  public void requireAccess(Visit visit) {
    if (!isPermitted(visit.visitor())) {
      boolean signInHelps = form.permit(isNew()) == Permit.LOGGED_IN;
      throw new Refusal(
          signInHelps ? Refusal.Reason.SIGN_IN_NEEDED : Refusal.Reason.FORBIDDEN,
          signInHelps
              ? "Please sign in to use this form."
              : "You are not allowed to "
                  + (isNew() ? "create a record" : "open this record")
                  + " in this form.");
    }
    SourceText required = form.requiredParameters(isNew());
    for (String listed : required.text().split("#", 2)[0].split(",", -1)) {
      if (!rest
          && !listed.isBlank()
          && visit.stores().find(StoreKind.SIP, listed.strip()) == null) {
        throw new DefinitionException(
            required.position(),
            "the link to this form lacks the SIP parameter \"" + listed.strip() + "\".");
      }
    }
    if (visit.stores().find(StoreKind.SIP, "r") == null) {
      visit
          .stores()
          .put(StoreKind.SIP, "r", chosenByServer ? Value.stored(key) : Value.browser(key));
    }
  }
}
