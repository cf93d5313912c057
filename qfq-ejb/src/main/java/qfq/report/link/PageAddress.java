package qfq.report.link;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import qfq.store.Location;
import qfq.store.Origin;
import qfq.store.Sip;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.text.Urls;

/**
 * A page of this application, with parameters.
 *
 * @param slug empty for the current page
 * @param anchor with its number sign, or empty
 */
public record PageAddress(String slug, Map<String, String> parameters, String anchor) {
  private static final List<String> STAY_IN_URL = List.of("type", "L");

  /**
   * Reads {@code slug&a=1#part}, also in the spellings {@code ?id=slug&a=1} and {@code /slug?a=1}.
   */
  public static PageAddress parse(Value address) {
    int hash = Arguments.indexOf(address, '#');
    Value rest = hash < 0 ? address : address.substring(0, hash);
    List<Value> pairs = Arguments.split(rest, '&', Arguments.StoredSyntax.AT_EACH_ARGUMENT);
    Value first = pairs.remove(0);
    int mark = Arguments.indexOf(first, '?');
    int equals = Arguments.indexOf(first, '=');
    if (mark >= 0 && (equals < 0 || mark < equals)) {
      pairs.add(0, first.substring(mark + 1));
      first = first.substring(0, mark);
    }
    if (first.isEmpty() && mark == 0) {
      first = pairs.remove(0);
    }
    String slug = first.text().strip();
    if (Arguments.indexOf(first, '=') >= 0) {
      boolean namesPage = slug.startsWith("id=");
      slug = namesPage ? slug.substring("id=".length()) : "";
      pairs.add(0, namesPage ? Value.EMPTY : first);
    }
    String anchor = hash < 0 ? "" : "#" + Urls.encode(decoded(address.substring(hash + 1)));
    if (slug.equals("/")) {
      slug = Location.HOME;
    }
    return new PageAddress(slug.startsWith("/") ? slug.substring(1) : slug, read(pairs), anchor);
  }

  /** Reads {@code a=1&b=2}. */
  static Map<String, String> parameters(Value query) {
    return read(Arguments.split(query, '&', Arguments.StoredSyntax.AT_EACH_ARGUMENT));
  }

  /** The URL; with {@code sip}, the parameters stay on the server. */
  public String url(Visit visit, boolean sip) {
    Location location = visit.location();
    String page = location.pageUrl(slug.isEmpty() ? location.slug() : Urls.encode(slug));
    if (sip) {
      return page
          + "?"
          + behindSip(parameters, slug.isEmpty() ? location.slug() : slug, visit)
          + anchor;
    }
    return page + (parameters.isEmpty() ? "" : "?" + Urls.query(parameters)) + anchor;
  }

  /**
   * Moves the parameters into a SIP, and returns the query that the URL still needs. It ends with
   * the token.
   */
  static String behindSip(Map<String, String> parameters, String page, Visit visit) {
    Map<String, String> hidden = parameters;
    String visible = "";
    for (String name : STAY_IN_URL) {
      if (parameters.containsKey(name)) {
        hidden = new LinkedHashMap<>(hidden);
        visible += name + "=" + Urls.encode(hidden.remove(name)) + "&";
      }
    }
    return visible + "s=" + visit.createSip(Sip.Purpose.LINK, page, hidden);
  }

  private static Map<String, String> read(List<Value> pairs) {
    Map<String, String> parameters = new LinkedHashMap<>();
    for (Value written : pairs) {
      Value pair = written.text().startsWith("amp;") ? written.substring("amp;".length()) : written;
      int equals = Arguments.indexOf(pair, '=');
      String name = decoded(equals < 0 ? pair : pair.substring(0, equals)).strip();
      if (!name.isEmpty()) {
        parameters.put(name, equals < 0 ? "" : decoded(pair.substring(equals + 1)));
      }
    }
    return parameters;
  }

  /** The author writes percent escapes as in a URL; data is taken as it is. */
  public static String decoded(Value value) {
    if (value.text().indexOf('%') < 0) {
      return value.text();
    }
    return value.parts().stream()
        .map(part -> part.origin() == Origin.AUTHOR ? Urls.decode(part.text()) : part.text())
        .collect(Collectors.joining());
  }
}
