package qfq.form.definition;

import java.util.Locale;
import qfq.store.Visitor;

/** Who may open a form: the values of {@code permitNew} and {@code permitEdit}. */
public enum Permit {
  SIP,
  LOGGED_IN,
  LOGGED_OUT,
  ALWAYS,
  NEVER;

  static Permit of(String word) {
    return valueOf(word.toUpperCase(Locale.ROOT));
  }

  /** {@code chosenByServer}: form and record come from a SIP or from the page, not the URL. */
  public boolean allows(Visitor visitor, boolean chosenByServer) {
    return switch (this) {
      case SIP -> chosenByServer;
      case LOGGED_IN -> visitor.isSignedIn();
      case LOGGED_OUT -> !visitor.isSignedIn();
      case ALWAYS -> true;
      case NEVER -> false;
    };
  }
}
