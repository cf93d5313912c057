package qfq.store;

/**
 * Where a request is, for the links that it draws.
 *
 * @param base the path of the application, without a final slash
 * @param slug the current page
 * @param nonce lets the author's scripts pass the Content-Security-Policy
 */
public record Location(String base, String slug, String nonce) {
  public static final String HOME = "home";

  public String pageUrl(String pageSlug) {
    return base + "/" + pageSlug;
  }
}
