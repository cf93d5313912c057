package qfq.sql;

import qfq.error.QfqException;

/**
 * A database that QFQ must not or cannot use as it is. The message names the cause and the cure.
 */
public class UnfitDatabase extends QfqException {
  private static final long serialVersionUID = 1L;

  public UnfitDatabase(String message) {
    super(message, null);
  }
}
