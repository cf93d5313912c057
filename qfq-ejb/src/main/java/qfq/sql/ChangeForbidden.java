package qfq.sql;

import org.jspecify.annotations.Nullable;
import qfq.error.QfqException;

/** A request that may only read has come to something that would write, or call the outside. */
public final class ChangeForbidden extends QfqException {
  /** MariaDB's error for a write in a transaction that is read only. */
  static final int READ_ONLY = 1792;

  private static final long serialVersionUID = 1L;

  ChangeForbidden(@Nullable Throwable cause) {
    super("This request may change nothing.", cause);
  }
}
