package qfq.file;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.config.Setting;
import qfq.config.Settings;

/** A number of bytes, written as {@code 500}, {@code 20k}, {@code 10M} or {@code 1G}. */
public record ByteSize(long bytes) {
  private static final Pattern SYNTAX =
      Pattern.compile("([0-9]{1,12})(?: ?B)?|([0-9]{1,9}) ?([KMG])B?");
  private static final String UNITS = "KMG";

  public static Optional<ByteSize> parse(String text) {
    Matcher size = SYNTAX.matcher(text.strip().toUpperCase(Locale.ROOT));
    if (!size.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        new ByteSize(
            size.group(1) != null
                ? Long.parseLong(size.group(1))
                : Long.parseLong(size.group(2)) << (10 * (UNITS.indexOf(size.group(3)) + 1))));
  }

  public static ByteSize of(Setting setting, Settings settings) {
    return parse(settings.text(setting)).orElseThrow();
  }

  @Override
  public String toString() {
    for (int unit = UNITS.length(); unit > 0; unit--) {
      if (bytes > 0 && bytes % (1L << (10 * unit)) == 0) {
        return (bytes >> (10 * unit)) + " " + UNITS.charAt(unit - 1) + "B";
      }
    }
    return bytes + " bytes";
  }
}
