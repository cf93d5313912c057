package qfq.account;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import qfq.error.Position;
import qfq.store.BrowserSession;
import qfq.store.Sip;
import qfq.store.Visit;
import qfq.text.Urls;

/**
 * What a link of {@code _authenticate} stands for. All of it stays on the server.
 *
 * @param target the URL to go to afterwards
 */
public record AuthenticationLink(Authentication authentication, String target) {
  public static final String ROUTE = "/_authenticate";

  private static final String USERNAME = "username";

  /** Reads a link and uses it up. Empty if it has been used. */
  public static Optional<AuthenticationLink> take(Sip sip, BrowserSession session) {
    Map<String, String> kept = sip.parameters();
    String username = kept.get(USERNAME);
    if (username == null || !session.sips().wipe(sip, USERNAME)) {
      return Optional.empty();
    }
    Authentication authentication =
        new Authentication(
            username,
            Urls.parameters(kept.getOrDefault("data", "")),
            Urls.parameters(kept.getOrDefault("features", "")),
            Position.of("_authenticate on the page " + sip.page()));
    return Optional.of(new AuthenticationLink(authentication, kept.getOrDefault("target", "")));
  }

  public String url(Visit visit) {
    Map<String, String> kept =
        new TreeMap<>(
            Map.of(
                USERNAME,
                authentication.username(),
                "data",
                Urls.query(authentication.data()),
                "features",
                Urls.query(authentication.features()),
                "target",
                target));
    return visit.location().base()
        + ROUTE
        + "?s="
        + visit.createSip(Sip.Purpose.AUTHENTICATE, visit.location().slug(), kept);
  }
}
