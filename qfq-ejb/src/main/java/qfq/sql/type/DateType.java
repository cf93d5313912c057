package qfq.sql.type;

import jakarta.json.JsonValue;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.sql.type.UnfitValue.Reason;

/**
 * DATE, DATETIME and TIMESTAMP. A month or day of zero means that it is not known.
 *
 * @param fraction the digits of a second that it keeps
 */
public record DateType(boolean hasTime, int fraction) implements ColumnType {
  private static final Pattern DATE =
      Pattern.compile("([0-9]{4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})(?:[ T](.+))?");
  private static final Pattern COMPACT = Pattern.compile("^([0-9]{4})([0-9]{2})([0-9]{2})$");
  private static final Pattern DOTTED =
      Pattern.compile("^([0-9]{1,2})\\. ?([0-9]{1,2})\\. ?([0-9]{4}|[0-9]{2})(?![0-9])");
  private static final Pattern SHORT_YEAR = Pattern.compile("^[0-9]{2}(?=-[0-9]{1,2}-)");
  private static final String FIRST_SHORT_YEAR_OF_1900S = "70";
  private static final Pattern ISO_TIME =
      Pattern.compile("([0-9-]{10})T([0-9:]{5,8}(?:\\.[0-9]+)?)(Z|[-+][0-9:]{5})?");
  private static final DateTimeFormatter DAY = DateTimeFormatter.ISO_LOCAL_DATE;

  /**
   * Turns {@code 12.5.27} and {@code 27-5-12} into {@code 2027-5-12}, and leaves other text alone.
   */
  public static String yearFirst(String typed) {
    return SHORT_YEAR
        .matcher(DOTTED.matcher(typed).replaceFirst("$3-$2-$1"))
        .replaceFirst(
            year ->
                (year.group().compareTo(FIRST_SHORT_YEAR_OF_1900S) < 0 ? "20" : "19")
                    + year.group());
  }

  @Override
  public String read(String plain) throws UnfitValue {
    Matcher date = DATE.matcher(COMPACT.matcher(yearFirst(plain)).replaceFirst("$1-$2-$3"));
    if (!date.matches()) {
      throw wrongFormat();
    }
    int year = Integer.parseInt(date.group(1));
    int month = Integer.parseInt(date.group(2));
    int day = Integer.parseInt(date.group(3));
    // For MariaDB, the year 0 is no leap year.
    if (month > 12
        || day > (month == 0 ? 31 : YearMonth.of(Math.max(1, year), month).lengthOfMonth())) {
      throw new UnfitValue(Reason.NO_SUCH_DAY);
    }
    String clock = Objects.requireNonNullElse(date.group(4), "0:0");
    if (!clock.matches("(?:[01]?[0-9]|2[0-3]):.*") || TimeType.seconds(clock).isEmpty()) {
      throw wrongFormat();
    }
    if (!hasTime && !clock.matches("[0:.]+")) {
      throw new UnfitValue(Reason.TIME_IN_DATE);
    }
    return String.format(Locale.ROOT, "%04d-%02d-%02d", year, month, day)
        + (hasTime ? " " + new TimeType(fraction).read(clock) : "");
  }

  @Override
  public Optional<String> zero() {
    return Optional.of(hasTime ? "0000-00-00 00:00:00" : "0000-00-00");
  }

  /** An instant becomes the server's time. A date keeps the day that the client wrote. */
  @Override
  public String fromJson(JsonValue sent) throws UnfitValue {
    String text = ColumnType.super.fromJson(sent);
    Matcher iso = ISO_TIME.matcher(text);
    if (!iso.matches()) {
      return text;
    }
    if (!hasTime || iso.group(3) == null) {
      return hasTime ? iso.group(1) + " " + iso.group(2) : iso.group(1);
    }
    try {
      LocalDateTime local =
          OffsetDateTime.parse(text).atZoneSameInstant(ZoneId.systemDefault()).toLocalDateTime();
      return DAY.format(local) + " " + DateTimeFormatter.ISO_LOCAL_TIME.format(local);
    } catch (DateTimeException noSuchInstant) {
      throw wrongFormat();
    }
  }

  @Override
  public Map<String, Object> schema() {
    return hasTime
        ? Map.of("type", "string", "example", "2027-05-12 09:30:00")
        : Map.of("type", "string", "format", "date");
  }

  private UnfitValue wrongFormat() {
    return new UnfitValue(Reason.DATE, hasTime ? "yyyy-mm-dd hh:mm:ss" : "yyyy-mm-dd");
  }
}
