package qfq.file.sheet;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;

/**
 * A cell that is not empty.
 *
 * @param text for a date or a time, its serial number: the days since 30 December 1899
 */
public record Cell(Kind kind, String text) {
  static final int MOST_COLUMNS = 16_384;
  private static final MathContext SHOWN_DIGITS = new MathContext(15);
  private static final int DAYS_TO_1904 = 1462;
  private static final int DAYS_A_YEAR = 366;

  /** What a sheet says a cell holds. */
  public enum Kind {
    TEXT,
    NUMBER,
    DATE,
    /** A time of day, or a duration. */
    TIME,
    ERROR
  }

  static Cell text(String text) {
    String plain = text.indexOf('\r') < 0 ? text : text.replaceAll("\r+\n|\r", "\n");
    return new Cell(Kind.TEXT, Normalizer.normalize(trimmed(plain), Normalizer.Form.NFC));
  }

  static Cell error(String what) {
    return new Cell(Kind.ERROR, what);
  }

  /** With the 15 digits that a spreadsheet shows, so that 0.1 + 0.2 arrives as 0.3. */
  static Cell number(double value, NumberStyle style, boolean from1904) {
    if (!Double.isFinite(value)) {
      return error("#NUM!");
    }
    Kind kind =
        switch (style.meaning()) {
          case NUMBER -> Kind.NUMBER;
          case DATE -> Math.abs(value) < 1 ? Kind.TIME : Kind.DATE;
          // A moment may be shown by its time alone.
          case CLOCK -> Math.abs(value) < DAYS_A_YEAR ? Kind.TIME : Kind.DATE;
          case DURATION -> Kind.TIME;
        };
    double shifted = kind == Kind.DATE && from1904 ? value + DAYS_TO_1904 : value;
    String text =
        BigDecimal.valueOf(shifted).round(SHOWN_DIGITS).stripTrailingZeros().toPlainString();
    boolean padded = text.length() < style.digits() && text.matches("[0-9]+");
    return new Cell(kind, padded ? "0".repeat(style.digits() - text.length()) + text : text);
  }

  /**
   * From a date such as {@code 2027-05-12} or {@code 2027-05-12T09:30:00}, a time or a duration.
   */
  static Cell date(String iso) {
    if (iso.matches("-?P.*")) {
      return days(Duration.parse(iso));
    }
    if (iso.matches("T?\\d\\d:.*")) {
      return days(Duration.ofNanos(LocalTime.parse(iso.replaceAll("[TZ]", "")).toNanoOfDay()));
    }
    LocalDateTime time =
        LocalDateTime.parse(
            iso.contains("T") ? iso.replaceFirst("(Z|[+-]\\d\\d:\\d\\d)$", "") : iso + "T00:00");
    return number(
        inDays(Duration.between(epoch(), time)),
        new NumberStyle(NumberStyle.Meaning.DATE, 0),
        false);
  }

  static Cell days(Duration length) {
    return number(inDays(length), new NumberStyle(NumberStyle.Meaning.CLOCK, 0), false);
  }

  private static double inDays(Duration length) {
    return length.toMillis() / (double) Duration.ofDays(1).toMillis();
  }

  private static String trimmed(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /**
   * No-break spaces and those without width are as invisible as any other. Old exports pad with
   * NUL.
   */
  private static boolean isBlank(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || c == '\u200B'
        || c == '\uFEFF'
        || c == 0;
  }

  /** The moment with the serial number 0. */
  public static LocalDateTime epoch() {
    return LocalDate.of(1899, 12, 30).atStartOfDay();
  }
}
