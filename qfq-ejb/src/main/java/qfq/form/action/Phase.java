package qfq.form.action;

/** The moments at which actions run. */
public enum Phase {
  BEFORE_LOAD,
  AFTER_LOAD,
  BEFORE_INSERT,
  BEFORE_UPDATE,
  AFTER_INSERT,
  AFTER_UPDATE,
  BEFORE_DELETE,
  AFTER_DELETE,
  /** After all other actions of a save. */
  PASTE
}
