package qfq.form.importing;

/** A cell that does not fit its column. The message is to follow the cell's quoted text. */
final class UnfitCell extends Exception {
  private static final long serialVersionUID = 1L;

  /** A file may have a million of these, so they take no stack trace. */
  UnfitCell(String problem) {
    super(problem, null, false, false);
  }
}
