package qfq.file;

import java.io.IOException;
import qfq.error.Refusal;

/** The data folder did not take a file, as when its disk is full or not mounted. */
public class FailedWrite extends Refusal {
  private static final long serialVersionUID = 1L;

  public FailedWrite(IOException cause) {
    super(Reason.UNAVAILABLE, "A file could not be written. Please try again later.", cause);
  }
}
