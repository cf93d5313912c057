package qfq.error;

import java.io.IOException;

/** The receiver of a streamed answer went away. */
public class OutputClosedException extends QfqException {
  private static final long serialVersionUID = 1L;

  public OutputClosedException(IOException cause) {
    super("The receiver closed the connection.", cause);
  }
}
