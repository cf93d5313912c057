package qfq.template;

/** A part of a result: that many rows at most, after skipping some. */
public record Window(long offset, long limit) {
  public static final Window ALL = new Window(0, Long.MAX_VALUE);
}
