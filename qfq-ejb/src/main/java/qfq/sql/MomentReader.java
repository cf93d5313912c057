package qfq.sql;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads a DATETIME or a TIMESTAMP as the database has sent it. The driver's text goes through the
 * JVM's time zone, which moves 02:30 on the night that clocks go forward. It also prints the year 0
 * as 1.
 */
final class MomentReader {
  private static final DateTimeFormatter TO_SECONDS =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final int LENGTH = "2027-05-12 09:30:00".length();

  private final boolean zoneHasGaps = !ZoneId.systemDefault().getRules().isFixedOffset();
  private final Calendar withoutGaps = GregorianCalendar.from(Instant.EPOCH.atZone(ZoneOffset.UTC));

  @Nullable String read(ResultSet results, int column) throws SQLException {
    String text = results.getString(column);
    if (text == null || !(zoneHasGaps || text.startsWith("0001")) || !isDay(text)) {
      return text;
    }
    long millis = results.getTimestamp(column, withoutGaps).getTime();
    return TO_SECONDS.format(Instant.ofEpochMilli(millis)) + text.substring(LENGTH);
  }

  /** The driver leaves alone what is not in the calendar, such as 1987-00-00. */
  private static boolean isDay(String text) {
    int month = Integer.parseInt(text, 5, 7, 10);
    int day = Integer.parseInt(text, 8, 10, 10);
    return month > 0
        && day > 0
        && YearMonth.of(Integer.parseInt(text, 0, 4, 10), month).isValidDay(day);
  }
}
