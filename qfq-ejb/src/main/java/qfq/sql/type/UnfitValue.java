package qfq.sql.type;

import java.util.Arrays;

/** A value that a column cannot hold exactly. */
public final class UnfitValue extends Exception {
  private static final long serialVersionUID = 1L;

  /** What is wrong. Forms have a phrase of the same name for each. */
  public enum Reason {
    NUMBER,
    WHOLE_NUMBER,
    RANGE,
    DECIMALS,
    SIGNIFICANT_DIGITS,
    YEAR,
    DATE,
    TIME,
    NO_SUCH_DAY,
    TIME_IN_DATE,
    FRACTION,
    TOO_LONG,
    TOO_MANY_BYTES,
    EXACT_BYTES,
    TRAILING_SPACE,
    NOT_OFFERED,
    JSON,
    ADDRESS,
    BASE64,
    GEOMETRY,
    ONE_VALUE,
    UNFIT
  }

  private final Reason reason;
  private final String[] details;

  UnfitValue(Reason reason, Object... details) {
    super(reason.name(), null, false, false);
    this.reason = reason;
    this.details = Arrays.stream(details).map(String::valueOf).toArray(String[]::new);
  }

  public Reason reason() {
    return reason;
  }

  /** The limits or the example that the message names. */
  public Object[] details() {
    return details.clone();
  }
}
