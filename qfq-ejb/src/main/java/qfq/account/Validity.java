package qfq.account;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import qfq.error.DefinitionException;
import qfq.error.Position;

/** Reads the values of {@code enableUntil} and {@code enableBy}. */
final class Validity {
  private static final Pattern SPAN =
      Pattern.compile(
          "\\+?([0-9]{1,9}) *(?:(s)(?:econds?)?|(m)(?:inutes?)?|(h)(?:ours?)?|(d)(?:ays?)?|(w)(?:eeks?)?)?");
  private static final List<Integer> SECONDS_OF_UNIT = List.of(1, 60, 3600, 86_400, 604_800);

  private Validity() {}

  /** Unix seconds, a date, which counts to its end, or a date with a time in the server's zone. */
  static long until(String text, Position position) {
    try {
      if (text.matches("[0-9]{1,12}")) {
        return Long.parseLong(text);
      }
      LocalDateTime end =
          text.contains(":")
              ? LocalDateTime.parse(text.replace(' ', 'T'))
              : LocalDate.parse(text).plusDays(1).atStartOfDay();
      return end.atZone(ZoneId.systemDefault()).toEpochSecond();
    } catch (DateTimeException e) {
      throw new DefinitionException(
          position,
          "enableUntil is \""
              + text
              + "\", but must be Unix seconds, yyyy-mm-dd or yyyy-mm-dd hh:mm:ss.",
          e);
    }
  }

  static long seconds(String text, Position position) {
    Matcher span = SPAN.matcher(text);
    if (!span.matches()) {
      throw new DefinitionException(
          position,
          "enableBy is \""
              + text
              + "\", but must be seconds, or a number of minutes, hours, days or weeks.");
    }
    int unit =
        IntStream.range(0, SECONDS_OF_UNIT.size())
            .filter(i -> span.group(i + 2) != null)
            .findFirst()
            .orElse(0);
    return Long.parseLong(span.group(1)) * SECONDS_OF_UNIT.get(unit);
  }
}
