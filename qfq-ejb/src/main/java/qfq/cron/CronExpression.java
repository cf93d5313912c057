package qfq.cron;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.error.DefinitionException;
import qfq.error.Position;

/** The five fields of a crontab line: minute, hour, day of the month, month, day of the week. */
final class CronExpression {
  private static final Pattern ITEM =
      Pattern.compile("(?:\\*|(\\w{1,3})(?:-(\\w{1,3}))?)(?:/([1-9][0-9]?))?");
  private static final Map<String, String> SHORTHANDS =
      Map.of(
          "@HOURLY",
          "0 * * * *",
          "@DAILY",
          "0 0 * * *",
          "@WEEKLY",
          "0 0 * * 0",
          "@MONTHLY",
          "0 0 1 * *",
          "@YEARLY",
          "0 0 1 1 *");
  // The longest wait for a 29th of February that is a given day of the week.
  private static final int YEARS_AHEAD = 41;

  private enum Field {
    MINUTE("minute", 0, 59, ""),
    HOUR("hour", 0, 23, ""),
    DAY("day of the month", 1, 31, ""),
    MONTH("month", 1, 12, "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC"),
    WEEKDAY("day of the week", 0, 7, "SUN MON TUE WED THU FRI SAT");

    private final String title;
    private final int first;
    private final int last;
    private final String names;

    Field(String title, int first, int last, String names) {
      this.title = title;
      this.first = first;
      this.last = last;
      this.names = names;
    }

    BitSet parse(String field, Position position) {
      BitSet values = new BitSet();
      for (String item : field.split(",", -1)) {
        if (!addTo(values, item)) {
          throw new DefinitionException(
              position,
              "\"%s\" is no %s. That is a number from %d to %d, a range such as 1-5, or *."
                  .formatted(item, title, first, last));
        }
      }
      return values;
    }

    private boolean addTo(BitSet values, String item) {
      Matcher range = ITEM.matcher(item);
      if (!range.matches()) {
        return false;
      }
      int from = range.group(1) == null ? first : number(range.group(1));
      int to = last;
      if (range.group(2) != null) {
        to =
            this == WEEKDAY && from > 0 && number(range.group(2)) == 0
                ? last
                : number(range.group(2));
      } else if (range.group(1) != null && range.group(3) == null) {
        to = from;
      }
      if (from < first || from > to || to > last) {
        return false;
      }
      int step = range.group(3) == null ? 1 : Integer.parseInt(range.group(3));
      for (int value = from; value <= to; value += step) {
        values.set(this == WEEKDAY ? value % 7 : value);
      }
      return true;
    }

    /** Below the field's first value if the word is unknown. */
    private int number(String word) {
      return word.matches("[0-9]+")
          ? Integer.parseInt(word)
          : first + List.of(names.split(" ")).indexOf(word);
    }
  }

  private final BitSet minutes;
  private final BitSet hours;
  private final BitSet days;
  private final BitSet months;
  private final BitSet weekdays;
  private final boolean eitherDay;

  private CronExpression(String[] fields, Position position) {
    minutes = Field.MINUTE.parse(fields[0], position);
    hours = Field.HOUR.parse(fields[1], position);
    days = Field.DAY.parse(fields[2], position);
    months = Field.MONTH.parse(fields[3], position);
    weekdays = Field.WEEKDAY.parse(fields[4], position);
    // As in crontab: if both kinds of day are restricted, one that matches is enough.
    eitherDay = !fields[2].startsWith("*") && !fields[4].startsWith("*");
  }

  /** Empty for a job that has none. */
  static Optional<CronExpression> parse(String text, Position position) {
    if (text.isBlank()) {
      return Optional.empty();
    }
    String upper = text.strip().toUpperCase(Locale.ROOT);
    String[] fields = SHORTHANDS.getOrDefault(upper, upper).split("\\s+");
    if (fields.length != Field.values().length) {
      throw new DefinitionException(
          position,
          "\"" + text + "\" is no cron expression. It has five fields, as in 30 6 * * MON-FRI.");
    }
    CronExpression expression = new CronExpression(fields, position);
    LocalDate start = LocalDate.EPOCH;
    if (start.datesUntil(start.plusYears(YEARS_AHEAD)).noneMatch(expression::runsOn)) {
      throw new DefinitionException(position, "no day matches \"" + text + "\".");
    }
    return Optional.of(expression);
  }

  /** Empty for a job that goes by the database's clock. */
  static Optional<ZoneId> zone(String text, Position position) {
    try {
      return text.isBlank() ? Optional.empty() : Optional.of(ZoneId.of(text.strip()));
    } catch (DateTimeException e) {
      throw new DefinitionException(
          position, "\"" + text + "\" is no time zone. Write it as Europe/Zurich or UTC.", e);
    }
  }

  /** The first matching minute after the given time. */
  LocalDateTime next(LocalDateTime after) {
    LocalDateTime time = after.truncatedTo(ChronoUnit.MINUTES).plusMinutes(1);
    while (true) {
      if (!runsOn(time.toLocalDate())) {
        time = time.toLocalDate().plusDays(1).atStartOfDay();
      } else if (!hours.get(time.getHour())) {
        time = time.truncatedTo(ChronoUnit.HOURS).plusHours(1);
      } else if (!minutes.get(time.getMinute())) {
        time = time.plusMinutes(1);
      } else {
        return time;
      }
    }
  }

  /**
   * A time that summer time skips is made up for at the change. One that it repeats counts once.
   */
  Instant next(Instant after, ZoneId zone) {
    LocalDateTime local = LocalDateTime.ofInstant(after, zone);
    Instant next;
    do {
      local = next(local);
      ZoneOffsetTransition change = zone.getRules().getTransition(local);
      next =
          change != null && change.isGap() ? change.getInstant() : local.atZone(zone).toInstant();
    } while (!next.isAfter(after));
    return next;
  }

  private boolean runsOn(LocalDate date) {
    boolean day = days.get(date.getDayOfMonth());
    boolean weekday = weekdays.get(date.getDayOfWeek().getValue() % 7);
    return months.get(date.getMonthValue()) && (eitherDay ? day || weekday : day && weekday);
  }
}
