package qfq.web.request;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import qfq.config.Setting;
import qfq.config.Settings;

/** The policy of every page: scripts run only from this host, or with the page's nonce. */
public final class ContentSecurityPolicy {
  private static final String SCRIPTS = "script-src";
  private static final String BASE =
      "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob: https:; "
          + "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'self'";

  private ContentSecurityPolicy() {}

  /** The policy ends with its script sources, so that PrimeFaces can append a nonce of its own. */
  public static String of(Settings settings, String nonce) {
    String extension = settings.text(Setting.CONTENT_SECURITY_POLICY);
    String scripts = "'self' 'nonce-" + nonce + "'";
    if (extension.isBlank()) {
      return BASE + "; " + SCRIPTS + " " + scripts;
    }
    Map<String, String> directives = new LinkedHashMap<>(Map.of(SCRIPTS, scripts));
    for (String directive : (BASE + ";" + extension).split(";", -1)) {
      String[] parts = directive.strip().split("\\s+", 2);
      String sources = parts.length == 2 ? parts[1] : "";
      // A directive that is new here would otherwise lose what default-src allowed.
      boolean replacesDefault =
          parts[0].endsWith("-src")
              && !directives.containsKey(parts[0])
              && !BASE.contains(parts[0]);
      directives.merge(
          parts[0],
          replacesDefault ? "'self' " + sources : sources,
          (old, more) -> old.equals("'none'") ? more : old + " " + more);
    }
    directives.remove("");
    directives.put(SCRIPTS, directives.remove(SCRIPTS));
    return directives.entrySet().stream()
        .map(each -> (each.getKey() + " " + each.getValue()).strip())
        .collect(Collectors.joining("; "));
  }
}
