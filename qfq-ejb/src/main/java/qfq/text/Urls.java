package qfq.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a link may point at, and how a value travels in it. */
public final class Urls {
  private static final Set<String> SCHEMES = Set.of("http", "https", "mailto", "tel");
  // Browsers skip these before they look for the scheme.
  private static final Pattern IGNORED = Pattern.compile("[\\x00-\\x20]");
  // An entity could spell any character of a scheme.
  private static final Pattern SCHEME_OR_ENTITY = Pattern.compile("^([^/?#:&]*)(:|&#|&[a-zA-Z]+;)");
  private static final Pattern OTHER_HOST = Pattern.compile("^[/\\\\]{2}|^[/\\\\]&");
  private static final Pattern PERCENT_RUN = Pattern.compile("(?:%[0-9a-fA-F]{2})++");

  private Urls() {}

  /** Whether the URL is relative or has one of the harmless schemes. */
  public static boolean isAllowed(String url) {
    Matcher scheme = SCHEME_OR_ENTITY.matcher(IGNORED.matcher(url).replaceAll(""));
    return !scheme.find()
        || (scheme.group(2).equals(":")
            && SCHEMES.contains(scheme.group(1).toLowerCase(Locale.ROOT)));
  }

  /** Whether the URL stays on this host. */
  public static boolean isLocal(String url) {
    String compact = IGNORED.matcher(url).replaceAll("");
    return !SCHEME_OR_ENTITY.matcher(compact).find() && !OTHER_HOST.matcher(compact).find();
  }

  public static String encode(String value) {
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c >= 128 || !(Character.isLetterOrDigit(c) || c == '-' || c == '_' || c == '.')) {
        return URLEncoder.encode(value, UTF_8).replace("+", "%20");
      }
    }
    return value;
  }

  /** Decodes percent escapes. A lone percent sign and a plus stay as they are. */
  public static String decode(String value) {
    if (value.indexOf('%') < 0) {
      return value;
    }
    return PERCENT_RUN
        .matcher(value)
        .replaceAll(run -> Matcher.quoteReplacement(URLDecoder.decode(run.group(), UTF_8)));
  }

  public static String query(Map<String, String> parameters) {
    if (parameters.size() == 1) {
      return pair(parameters.entrySet().iterator().next());
    }
    StringJoiner query = new StringJoiner("&");
    for (Map.Entry<String, String> parameter : parameters.entrySet()) {
      query.add(pair(parameter));
    }
    return query.toString();
  }

  /** The reverse of {@link #query}. */
  public static Map<String, String> parameters(String query) {
    Map<String, String> parameters = new LinkedHashMap<>();
    for (String pair : query.split("&", -1)) {
      int equals = pair.indexOf('=');
      if (equals > 0) {
        parameters.put(decode(pair.substring(0, equals)), decode(pair.substring(equals + 1)));
      }
    }
    return parameters;
  }

  private static String pair(Map.Entry<String, String> parameter) {
    return encode(parameter.getKey()) + "=" + encode(parameter.getValue());
  }
}
