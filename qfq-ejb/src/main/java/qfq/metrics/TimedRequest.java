package qfq.metrics;

/**
 * The request that this thread is serving. A filter starts and ends it, and the engine names its
 * page and form once it has found them. A request may open several visits or none, so this does not
 * travel in one.
 */
public final class TimedRequest {
  private static final ThreadLocal<TimedRequest> CURRENT = new ThreadLocal<>();

  private final long start = System.nanoTime();
  private final String route;
  private String page = "";
  private String form = "";
  private boolean brokenOff;

  private TimedRequest(String route) {
    this.route = route;
  }

  public static TimedRequest begin(String route) {
    TimedRequest request = new TimedRequest(route);
    CURRENT.set(request);
    return request;
  }

  /** The first page counts, not those that it calls. */
  public static void notePage(String slug) {
    TimedRequest request = CURRENT.get();
    if (request != null && request.page.isEmpty()) {
      request.page = slug;
    }
  }

  public static void noteForm(String name) {
    TimedRequest request = CURRENT.get();
    if (request != null && request.form.isEmpty()) {
      request.form = name;
    }
  }

  /** An answer that fails midway has sent its status 200 already, and has failed all the same. */
  public static void noteBrokenOff() {
    TimedRequest request = CURRENT.get();
    if (request != null) {
      request.brokenOff = true;
    }
  }

  public void end(int status, RequestMetrics metrics) {
    CURRENT.remove();
    metrics.add(
        new RequestMetrics.Target(route, page, form),
        brokenOff ? 500 : status,
        System.nanoTime() - start);
  }
}
