package qfq.file.sheet;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import org.apache.poi.ss.usermodel.DateUtil;
import org.jspecify.annotations.Nullable;

/**
 * A cell that is not empty.
 *
 * @param text for a date, its serial number: the days since 30 December 1899
 */
public record Cell(Kind kind, String text) {
  static final int MOST_COLUMNS = 16_384;
  private static final MathContext SHOWN_DIGITS = new MathContext(15);
  private static final int DAYS_TO_1904 = 1462;

  /** What a sheet says a cell holds. */
  public enum Kind {
    TEXT,
    NUMBER,
    DATE,
    ERROR
  }

  /** What a number's format means for its value. {@code digits}: those that leading zeros fill. */
  record Format(boolean isDate, int digits) {
    static final Format PLAIN = new Format(false, 0);

    static Format of(int id, @Nullable String code) {
      return code == null
          ? new Format(DateUtil.isInternalDateFormat(id), 0)
          : new Format(
              DateUtil.isADateFormat(id, code), code.matches("0{2,30}") ? code.length() : 0);
    }
  }

  static Cell text(String text) {
    String plain = text.indexOf('\r') < 0 ? text : text.replaceAll("\r+\n|\r", "\n");
    return new Cell(Kind.TEXT, Normalizer.normalize(plain.strip(), Normalizer.Form.NFC));
  }

  static Cell error(String what) {
    return new Cell(Kind.ERROR, what);
  }

  /** With the 15 digits that a spreadsheet shows, so that 0.1 + 0.2 arrives as 0.3. */
  static Cell number(double value, Format format, boolean from1904) {
    if (!Double.isFinite(value)) {
      return error("#NUM!");
    }
    double shifted = format.isDate() && from1904 && value >= 1 ? value + DAYS_TO_1904 : value;
    String text =
        BigDecimal.valueOf(shifted).round(SHOWN_DIGITS).stripTrailingZeros().toPlainString();
    boolean padded = text.length() < format.digits() && text.matches("[0-9]+");
    return new Cell(
        format.isDate() ? Kind.DATE : Kind.NUMBER,
        padded ? "0".repeat(format.digits() - text.length()) + text : text);
  }

  /** From a date such as {@code 2027-05-12} or {@code 2027-05-12T09:30:00}. */
  static Cell date(String iso) {
    LocalDateTime time =
        LocalDateTime.parse(
            iso.contains("T") ? iso.replaceFirst("(Z|[+-]\\d\\d:\\d\\d)$", "") : iso + "T00:00");
    return days(Duration.between(epoch(), time));
  }

  static Cell days(Duration length) {
    return number(
        length.toMillis() / (double) Duration.ofDays(1).toMillis(), new Format(true, 0), false);
  }

  /** The moment with the serial number 0. */
  public static LocalDateTime epoch() {
    return LocalDate.of(1899, 12, 30).atStartOfDay();
  }
}
