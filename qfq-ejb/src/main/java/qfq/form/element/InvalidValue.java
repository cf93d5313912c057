package qfq.form.element;

/** A value that an element does not take. The message is for the visitor. */
public class InvalidValue extends Exception {
  private static final long serialVersionUID = 1L;

  public InvalidValue(String message) {
    super(message, null, false, false);
  }
}
