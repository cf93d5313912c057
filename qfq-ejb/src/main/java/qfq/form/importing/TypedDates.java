package qfq.form.importing;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads dates and times as people and programs write them. Nothing ambiguous is guessed. */
final class TypedDates {
  static final String DAY_FIRST = "dmy";
  static final String MONTH_FIRST = "mdy";

  private static final String REST = "(?:(?:,? |T)(?<rest>.+))?";
  private static final String DAY = "(?<day>[0-9]{1,2})";
  private static final String NTH = "(?:\\.|st|nd|rd|th)?";
  private static final String NAMED = "(?<month>\\p{L}+)\\.?";
  private static final String YEAR = "(?<year>[0-9]{4})";
  private static final String WEEKDAY = "(?:\\p{L}+\\.?, )?";
  private static final List<Pattern> UNAMBIGUOUS =
      List.of(
          Pattern.compile(YEAR + "[-/.](?<month>[0-9]{1,2})[-/.]" + DAY + REST),
          Pattern.compile(YEAR + "(?<month>[0-9]{2})(?<day>[0-9]{2})" + REST),
          Pattern.compile(WEEKDAY + DAY + NTH + "[ -]?" + NAMED + ",?[ -]" + YEAR + REST),
          Pattern.compile(WEEKDAY + NAMED + " " + DAY + NTH + ",? " + YEAR + REST));
  private static final Pattern YEAR_LAST =
      Pattern.compile("([0-9]{1,2})([-/.]) ?([0-9]{1,2})\\2 ?(?<year>[0-9]{4}|[0-9]{2})" + REST);
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)([0-9]{1,2})(?::([0-9]{2})(?::([0-9]{2})(?:[.,]([0-9]{1,9}))?)?|(?= ?(?:[ap]|Uhr)))"
              + "(?: ?([ap])\\.? ?m\\.?| Uhr)?(?: ?(Z|UTC|GMT|[-+][0-9]{2}(?::?[0-9]{2})?))?");
  private static final Pattern SPACES = Pattern.compile("\\h+");
  private static final Map<String, Integer> MONTHS = months();

  private final String order;
  private boolean metYearLast;

  /** Takes {@link #DAY_FIRST}, {@link #MONTH_FIRST} or nothing. */
  TypedDates(String order) {
    this.order = order;
  }

  /** Whether the order of day and month has mattered so far. */
  boolean metYearLast() {
    return metYearLast;
  }

  /** A time with a zone becomes the server's, but for a date alone the day stays as written. */
  LocalDateTime moment(String typed, boolean withTime) throws UnfitCell {
    String text = SPACES.matcher(typed).replaceAll(" ");
    try {
      for (Pattern pattern : UNAMBIGUOUS) {
        Matcher date = pattern.matcher(text);
        Integer month =
            date.matches() ? MONTHS.get(date.group("month").toLowerCase(Locale.ROOT)) : null;
        if (month != null) {
          return at(date, month, Integer.parseInt(date.group("day")), withTime);
        }
      }
      Matcher date = YEAR_LAST.matcher(text);
      if (!date.matches()) {
        throw new UnfitCell("is not a date. Please write it as 2027-05-31 or 31.05.2027.");
      }
      if (date.group("year").length() == 2) {
        throw new UnfitCell("has no century. Please write the year with four digits.");
      }
      metYearLast = true;
      int first = Integer.parseInt(date.group(1));
      int second = Integer.parseInt(date.group(3));
      return hasDayFirst(first, date.group(2), second)
          ? at(date, second, first, withTime)
          : at(date, first, second, withTime);
    } catch (DateTimeException e) {
      throw new UnfitCell("is not a day of the calendar, with a time such as 09:30 or none.");
    }
  }

  /** Empty if the text is no time of day, or has a zone. */
  static Optional<LocalTime> time(String typed) {
    Matcher clock = CLOCK.matcher(SPACES.matcher(typed).replaceAll(" "));
    try {
      return clock.matches() && clock.group(6) == null
          ? Optional.of(time(clock))
          : Optional.empty();
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private boolean hasDayFirst(int first, String separator, int second) throws UnfitCell {
    if (order.equals(DAY_FIRST) || order.equals(MONTH_FIRST)) {
      return order.equals(DAY_FIRST);
    }
    if (separator.equals(".") || first > 12 || first == second) {
      return true;
    }
    if (second > 12) {
      return false;
    }
    throw new UnfitCell("could mean two dates. Please choose the order of day and month.");
  }

  private static LocalDateTime at(Matcher date, int month, int dayOfMonth, boolean withTime) {
    LocalDate day = LocalDate.of(Integer.parseInt(date.group("year")), month, dayOfMonth);
    if (date.group("rest") == null) {
      return day.atStartOfDay();
    }
    Matcher clock = CLOCK.matcher(date.group("rest"));
    if (!clock.matches()) {
      throw new DateTimeException("no time of day");
    }
    LocalDateTime written = day.atTime(time(clock));
    String zone = clock.group(6);
    return zone == null || !withTime
        ? written
        : written
            .atOffset(Character.isLetter(zone.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(zone))
            .atZoneSameInstant(ZoneId.systemDefault())
            .toLocalDateTime();
  }

  private static LocalTime time(Matcher clock) {
    int hour = Integer.parseInt(clock.group(1));
    if (clock.group(5) != null) {
      if (hour < 1 || hour > 12) {
        throw new DateTimeException("no hour of half a day");
      }
      hour = hour % 12 + (clock.group(5).equalsIgnoreCase("p") ? 12 : 0);
    }
    return LocalTime.of(
        hour,
        Integer.parseInt(Objects.requireNonNullElse(clock.group(2), "0")),
        Integer.parseInt(Objects.requireNonNullElse(clock.group(3), "0")),
        Integer.parseInt(
            (Objects.requireNonNullElse(clock.group(4), "") + "0".repeat(9)).substring(0, 9)));
  }

  /** By number, and by name in English and German. */
  private static Map<String, Integer> months() {
    Map<String, Integer> months = new HashMap<>(Map.of("sept", 9, "mrz", 3, "jänner", 1));
    for (Month month : Month.values()) {
      months.put(String.valueOf(month.getValue()), month.getValue());
      months.put("0" + month.getValue(), month.getValue());
      for (Locale language : List.of(Locale.ENGLISH, Locale.GERMAN)) {
        String name = month.getDisplayName(TextStyle.FULL, language).toLowerCase(Locale.ROOT);
        months.put(name, month.getValue());
        months.put(name.substring(0, 3), month.getValue());
      }
    }
    return Map.copyOf(months);
  }
}
