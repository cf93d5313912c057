package qfq.sql.type;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.sql.type.UnfitValue.Reason;

/**
 * TIME, which is a duration: it may be negative, or longer than a day.
 *
 * @param fraction the digits of a second that it keeps
 */
public record TimeType(int fraction) implements ColumnType {
  private static final Pattern TIME =
      Pattern.compile("(-?)([0-9]{1,3}):([0-5]?[0-9])(?::([0-5]?[0-9])(?:\\.([0-9]{1,30}))?)?");
  private static final int MOST_HOURS = 838;

  /** Empty if the text is no time. */
  public static Optional<BigDecimal> seconds(String plain) {
    Matcher time = TIME.matcher(plain);
    if (!time.matches()) {
      return Optional.empty();
    }
    int whole = (number(time, 2) * 60 + number(time, 3)) * 60 + number(time, 4);
    return Optional.of(
        new BigDecimal(
            time.group(1) + whole + "." + Objects.requireNonNullElse(time.group(5), "0")));
  }

  @Override
  public String read(String plain) throws UnfitValue {
    Matcher time = TIME.matcher(plain);
    if (!time.matches() || number(time, 2) > MOST_HOURS) {
      throw new UnfitValue(Reason.TIME, "hh:mm:ss");
    }
    String digits = Objects.requireNonNullElse(time.group(5), "").replaceFirst("0+$", "");
    if (digits.length() > fraction) {
      throw new UnfitValue(Reason.FRACTION, fraction);
    }
    String length =
        String.format(
                Locale.ROOT, "%02d:%02d:%02d", number(time, 2), number(time, 3), number(time, 4))
            + (fraction == 0 ? "" : "." + digits + "0".repeat(fraction - digits.length()));
    return length.matches("[0:.]+") ? length : time.group(1) + length;
  }

  @Override
  public Optional<String> zero() {
    return Optional.of("00:00:00");
  }

  @Override
  public Map<String, Object> schema() {
    return Map.of("type", "string", "example", "09:30:00");
  }

  private static int number(Matcher parts, int group) {
    return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
  }
}
