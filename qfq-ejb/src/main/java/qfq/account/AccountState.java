package qfq.account;

/** Whether an account may sign in. The names are the values of {@code authResult}. */
public enum AccountState {
  OK,
  LOCKED,
  INACTIVE,
  EXPIRED,
  NOT_FOUND;

  /** Times are Unix seconds, and 0 means "not set". */
  static AccountState of(boolean disabled, long start, long end, long now) {
    if (disabled) {
      return LOCKED;
    }
    if (start > now) {
      return INACTIVE;
    }
    return end != 0 && end <= now ? EXPIRED : OK;
  }
}
