package qfq.guard;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.text.Urls;

/**
 * What social networks, advertisers and newsletters append to a link. Such a value is dropped if it
 * is too long for the guard, since the visitor is no attacker. A shorter one stays readable.
 *
 * @param dropped their names, in one request
 */
public record TrackingParameters(Set<String> dropped) {
  private static final List<String> WELL_KNOWN =
      List.of(
          ("utm_* fbclid fb_* igshid igsh gclid gclsrc gad_* dclid gbraid wbraid srsltid _ga _gl _gac msclkid yclid ysclid"
                  + " twclid ttclid li_fat_id trk trackingid epik rdt_cid sccid irclickid mc_cid mc_eid mkt_tok _hsenc _hsmi"
                  + " __hs* hsctatracking hsa_* _kx vero_* oly_* mtm_* pk_campaign pk_kwd pk_source pk_medium pk_content s_kwcid ef_id _branch_*")
              .split(" "));

  /** Finds them in a query string that is still percent-encoded. */
  public static TrackingParameters tooLongIn(@Nullable String query, Settings settings) {
    Set<String> dropped = new HashSet<>();
    if (query != null && query.length() > settings.number(Setting.SECURITY_GET_MAX_LENGTH)) {
      for (String pair : query.split("&", -1)) {
        if (Parameters.lengthViolation(pair, settings).isPresent()
            && isTracking(nameOf(pair), settings)) {
          dropped.add(nameOf(pair));
        }
      }
    }
    return new TrackingParameters(dropped);
  }

  public String removeFrom(String query) {
    return dropped.isEmpty()
        ? query
        : Stream.of(query.split("&", -1))
            .filter(pair -> !dropped.contains(nameOf(pair)))
            .collect(Collectors.joining("&"));
  }

  private static boolean isTracking(String name, Settings settings) {
    String lower = name.toLowerCase(Locale.ROOT);
    return Stream.concat(WELL_KNOWN.stream(), settings.list(Setting.TRACKING_PARAMETERS).stream())
        .map(known -> known.toLowerCase(Locale.ROOT))
        .anyMatch(
            known ->
                known.endsWith("*")
                    ? lower.startsWith(known.substring(0, known.length() - 1))
                    : lower.equals(known));
  }

  private static String nameOf(String pair) {
    return Urls.decode(pair.split("=", 2)[0].replace('+', ' '));
  }
}
