package qfq.form.importing;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import qfq.sql.type.NumberType;

/** Reads numbers, and yes and no, as people write them. Nothing ambiguous is guessed. */
final class TypedNumbers {
  private static final Pattern GROUP_MARKS =
      Pattern.compile("(?<=[0-9])['’\\h\\u2009](?=[0-9]{3}(?![0-9]))");
  private static final Pattern ONE_COMMA = Pattern.compile("[-+]?[1-9][0-9]{0,2},[0-9]{3}");
  private static final Pattern ONE_POINT = Pattern.compile("[-+]?[1-9][0-9]{0,2}\\.[0-9]{3}");
  private static final Pattern COMMA_GROUPS =
      Pattern.compile("[-+]?[1-9][0-9]{0,2}(,[0-9]{3}){1,20}(\\.[0-9]+)?");
  private static final Pattern POINT_GROUPS =
      Pattern.compile("[-+]?[1-9][0-9]{0,2}(\\.[0-9]{3}){1,20}(,[0-9]+)?");
  private static final Set<String> YES = Set.of("1", "true", "wahr", "yes", "ja", "y", "j");
  private static final Set<String> NO = Set.of("0", "false", "falsch", "no", "nein", "n");

  private TypedNumbers() {}

  static BigDecimal parse(String typed) throws UnfitCell {
    if (NumberType.PLAIN.matcher(typed).matches()) {
      return new BigDecimal(typed);
    }
    String text = GROUP_MARKS.matcher(typed.replace('\u2212', '-')).replaceAll("");
    if (ONE_COMMA.matcher(text).matches()) {
      throw new UnfitCell(
          "could mean two numbers. Please write it without a separator of thousands, and with a decimal point.");
    } else if (COMMA_GROUPS.matcher(text).matches()) {
      text = text.replace(",", "");
    } else if (POINT_GROUPS.matcher(text).matches() && !ONE_POINT.matcher(text).matches()) {
      text = text.replace(".", "");
    }
    text = text.replace(',', '.');
    if (!NumberType.PLAIN.matcher(text).matches()) {
      throw new UnfitCell("is not a number.");
    }
    return new BigDecimal(text);
  }

  /** Whether the point may be a separator of thousands, as in {@code 1.000}. */
  static boolean mayBeGrouped(String typed) {
    return ONE_POINT.matcher(typed).matches();
  }

  static Optional<Boolean> truth(String typed) {
    String word = typed.toLowerCase(Locale.ROOT);
    return YES.contains(word) || NO.contains(word)
        ? Optional.of(YES.contains(word))
        : Optional.empty();
  }
}
