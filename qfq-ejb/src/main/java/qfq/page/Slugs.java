package qfq.page;

import java.util.Set;
import java.util.regex.Pattern;
import qfq.error.DefinitionException;
import qfq.error.Position;

/** The names that a page may have. */
public final class Slugs {
  private static final Pattern SLUG = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,190}");
  private static final Set<String> ROUTES =
      Set.of("login", "logout", "health", "rest", "admin", "static", "typo3conf");

  private Slugs() {}

  public static boolean isRoute(String slug) {
    return ROUTES.contains(slug);
  }

  public static void require(String slug) {
    if (!SLUG.matcher(slug).matches() || isRoute(slug)) {
      throw new DefinitionException(
          Position.of(Page.pathOf(slug)),
          isRoute(slug)
              ? "/" + slug + " is a route of QFQ itself. Choose another name."
              : "a page's name may hold only letters, digits, - and _.");
    }
  }
}
