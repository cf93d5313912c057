package qfq.error;

import org.jspecify.annotations.Nullable;

/** A request that is turned down, with a plain-text message that is fit for the visitor. */
public class Refusal extends QfqException {
  private static final long serialVersionUID = 1L;

  /** Why a request is turned down. */
  public enum Reason {
    BAD_REQUEST(400),
    SIGN_IN_NEEDED(401),
    FORBIDDEN(403),
    NOT_FOUND(404),
    CONFLICT(409),
    EXPIRED(410),
    TOO_LARGE(413),
    INVALID(422),
    TOO_MANY(429),
    UNAVAILABLE(503);

    private final int status;

    Reason(int status) {
      this.status = status;
    }

    public int status() {
      return status;
    }
  }

  private final Reason reason;

  public Refusal(Reason reason, String message) {
    this(reason, message, null);
  }

  public Refusal(Reason reason, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
