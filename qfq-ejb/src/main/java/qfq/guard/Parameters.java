package qfq.guard;

import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.text.Urls;

/** The rules for what a browser may send as parameters, and how it is cleaned. */
public final class Parameters {
  /** Before the name of a honeypot in a form, where the bare name may be an element's. */
  public static final String HONEYPOT_PREFIX = "_your_";

  private static final Pattern OWN_LIMIT = Pattern.compile("_([0-9]{1,9})\\z");
  private static final int SHOWN_NAME = 60;

  private Parameters() {}

  /** Checks each value of a query string that is still percent-encoded, a repeated one too. */
  public static void checkLengths(@Nullable String query, Settings settings) {
    if (query == null) {
      return;
    }
    for (String pair : query.split("&", -1)) {
      Optional<String> violation = lengthViolation(pair, settings);
      if (violation.isPresent()) {
        throw new Violation(violation.get());
      }
    }
  }

  /** Why a {@code name=value} of a query string is too long, if it is. */
  static Optional<String> lengthViolation(String encoded, Settings settings) {
    String pair = encoded.replace('+', ' ');
    int equals = pair.indexOf('=');
    String name = Urls.decode(equals < 0 ? pair : pair.substring(0, equals));
    String value = equals < 0 ? "" : normalized(Urls.decode(pair.substring(equals + 1)));
    Matcher own = OWN_LIMIT.matcher(name);
    boolean hasOwn = own.find();
    int limit =
        hasOwn ? Integer.parseInt(own.group(1)) : settings.number(Setting.SECURITY_GET_MAX_LENGTH);
    if (value.codePointCount(0, value.length()) > limit) {
      return Optional.of(
          "The value of \"%s\" is longer than %d characters, %s."
              .formatted(
                  name.substring(0, Math.min(name.length(), SHOWN_NAME)),
                  limit,
                  hasOwn ? "the limit in its name" : "the setting securityGetMaxLength"));
    }
    return Optional.empty();
  }

  /**
   * Checks that no honeypot was filled in.
   *
   * @param values all values of a parameter, by its name
   */
  public static void checkHoneypots(
      String prefix, Function<String, List<String>> values, Settings settings) {
    for (String name : settings.list(Setting.SECURITY_VARS_HONEYPOT)) {
      if (values.apply(prefix + name).stream().anyMatch(value -> !value.isEmpty())) {
        throw new Violation(
            "The field \""
                + prefix
                + name
                + "\" must stay empty: it is in the setting securityVarsHoneypot.");
      }
    }
  }

  /** The same text always has the same bytes, however the visitor's keyboard composed it. */
  public static String normalized(String value) {
    return Normalizer.normalize(value, Normalizer.Form.NFC);
  }

  /** {@code type} and {@code L} are numbers. Of anything else, a leading digit alone is kept. */
  public static String cleaned(String name, String value) {
    if (!(name.equals("type") || name.equals("L")) || value.matches("[0-9]*+")) {
      return value;
    }
    return value.substring(0, 1).replaceFirst("[^0-9]", "");
  }
}
