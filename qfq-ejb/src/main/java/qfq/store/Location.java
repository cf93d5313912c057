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
    // The slug of an admin page is the only kind with a slash, which callers have encoded.
    return base
        + "/"
        + (pageSlug.startsWith("admin%2F") ? pageSlug.replace("admin%2F", "admin/") : pageSlug);
  }
}
