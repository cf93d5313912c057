package qfq.cron;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;

/**
 * How often a job repeats: an SQL interval, such as {@code 2 DAY} or {@code '1:30' HOUR_MINUTE}.
 */
record Frequency(long months, Duration time) {
  private static final Pattern WRITTEN =
      Pattern.compile("(?i)'?([0-9]{1,6}(?:[ :-][0-9]{1,6}){0,3})'? +([a-z]+)(?:_([a-z]+))?");
  private static final List<String> UNITS =
      List.of("YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND");

  /** Empty for a job that does not repeat. */
  static Optional<Frequency> parse(String text, Position position) {
    if (text.isBlank()) {
      return Optional.empty();
    }
    Matcher written = WRITTEN.matcher(text.strip().toUpperCase(Locale.ROOT));
    Frequency sum = new Frequency(0, Duration.ZERO);
    if (written.matches()) {
      String[] amounts = written.group(1).split("[ :-]", -1);
      List<String> units = units(written.group(2), written.group(3));
      for (int i = 0; units.size() == amounts.length && i < amounts.length; i++) {
        sum = sum.plus(Long.parseLong(amounts[i]), units.get(i));
      }
    }
    if (sum.months == 0 && sum.time.isZero()) {
      throw new DefinitionException(
          position,
          "\""
              + text
              + "\" is no frequency. Write it as 10 MINUTE, 2 DAY or 1 MONTH, or use the key cronExpression.");
    }
    return Optional.of(sum);
  }

  /** The first time of the series after now, so that missed runs collapse into one. */
  LocalDateTime next(LocalDateTime due, LocalDateTime now) {
    long steps =
        months > 0
            ? ChronoUnit.MONTHS.between(due, now) / months
            : Duration.between(due, now).dividedBy(time);
    LocalDateTime next = due;
    for (; !next.isAfter(now); steps++) {
      next = due.plusMonths(months * steps).plus(time.multipliedBy(steps));
    }
    return next;
  }

  private static List<String> units(String first, @Nullable String last) {
    if (last == null) {
      return List.of(first);
    }
    int from = UNITS.indexOf(first);
    int to = UNITS.indexOf(last);
    return from >= 0 && from < to && (to == 1 || from > 1)
        ? UNITS.subList(from, to + 1)
        : List.of();
  }

  private Frequency plus(long amount, String unit) {
    return switch (unit) {
      case "YEAR" -> new Frequency(months + 12 * amount, time);
      case "QUARTER" -> new Frequency(months + 3 * amount, time);
      case "MONTH" -> new Frequency(months + amount, time);
      case "WEEK" -> new Frequency(months, time.plusDays(7 * amount));
      case "DAY" -> new Frequency(months, time.plusDays(amount));
      case "HOUR" -> new Frequency(months, time.plusHours(amount));
      case "MINUTE" -> new Frequency(months, time.plusMinutes(amount));
      case "SECOND" -> new Frequency(months, time.plusSeconds(amount));
      default -> this;
    };
  }
}
