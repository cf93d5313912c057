package qfq.file;

import org.jspecify.annotations.Nullable;
import qfq.error.Refusal;

/** A visitor's file that cannot be taken. The message gives the reason. */
public class UnfitFile extends Refusal {
  private static final long serialVersionUID = 1L;

  public UnfitFile(String message) {
    this(message, null);
  }

  public UnfitFile(String message, @Nullable Throwable cause) {
    super(Reason.INVALID, message, cause);
  }
}
