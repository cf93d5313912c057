package qfq.error;

import jakarta.ejb.ApplicationException;
import org.jspecify.annotations.Nullable;

/** A failure that the engine expects. It passes the EJB doors unwrapped and undoes a save. */
@ApplicationException(rollback = true)
public abstract class QfqException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  protected QfqException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
