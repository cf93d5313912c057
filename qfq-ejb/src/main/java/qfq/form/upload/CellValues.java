package qfq.form.upload;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.file.UnfitFile;
import qfq.file.sheet.Cell;
import qfq.sql.Column;

/** Writes a cell as SQL for a column, or says why it does not fit. Nothing ambiguous is guessed. */
final class CellValues {
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?([0-9]{1,65}(\\.[0-9]{0,65})?|\\.[0-9]{1,65})([eE][-+]?[0-9]{1,3})?");
  private static final Pattern GROUP_MARKS =
      Pattern.compile("(?<=[0-9])['’ \u00A0\u202F](?=[0-9]{3}(?![0-9]))");
  private static final Pattern SCALE = Pattern.compile("decimal\\([0-9]+,([0-9]+)\\).*");
  private static final Pattern ISO_DAY =
      Pattern.compile("([0-9]{4})[-/]([0-9]{1,2})[-/]([0-9]{1,2})(?:[ T](.+))?");
  private static final Pattern DOTTED_DAY =
      Pattern.compile("([0-9]{1,2})\\. ?([0-9]{1,2})\\. ?([0-9]{4})(?: (.+))?");
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("H:mm[:ss]", Locale.ROOT);
  private static final int SECONDS_A_DAY = 86_400;
  private static final int LAST_SERIAL = 2_958_465;

  private CellValues() {}

  static String empty(Column column) {
    return column.hasDefault() && column.kind() != Column.Kind.TEXT
        ? "DEFAULT"
        : column.literal(column.zeroValue());
  }

  static String sql(Cell cell, Column column) {
    if (cell.kind() == Cell.Kind.ERROR) {
      throw new UnfitFile("the cell holds " + cell.text() + ".");
    }
    return column.literal(
        switch (column.kind()) {
          case INTEGER, BIT, DECIMAL -> number(cell, column);
          case DATE, DATETIME -> moment(cell, column);
          case TIME -> cell.kind() == Cell.Kind.TEXT ? time(cell) : duration(cell);
          case ENUM -> member(cell, column);
          case SET -> cell.text().replaceAll(" *, *", ",");
          case TEXT -> cell.text();
        });
  }

  private static String number(Cell cell, Column column) {
    String text = cell.text();
    if (!PLAIN.matcher(text).matches()) {
      text = withDecimalPoint(cell);
    }
    BigDecimal number = new BigDecimal(text).stripTrailingZeros();
    Matcher scale = SCALE.matcher(column.type());
    if (column.kind() != Column.Kind.DECIMAL
        && (number.scale() > 0 || text.matches("[-+]?[1-9][0-9]{0,2}\\.000"))) {
      throw unfit(cell, "is not a whole number.");
    }
    // A computed number has more digits than the sheet shows; a typed one is meant as it stands.
    if (cell.kind() == Cell.Kind.TEXT
        && scale.matches()
        && new BigDecimal(text).scale() > Integer.parseInt(scale.group(1))
        && (number.scale() > Integer.parseInt(scale.group(1))
            || text.matches("[-+]?[1-9][0-9]{0,2}\\.[0-9]{3}"))) {
      throw unfit(cell, "has more than " + scale.group(1) + " decimals.");
    }
    return number.toPlainString();
  }

  private static String withDecimalPoint(Cell cell) {
    String text =
        GROUP_MARKS
            .matcher(cell.text().replace('\u2212', '-').replaceAll("^\u00A0+|\u00A0+$", ""))
            .replaceAll("");
    if (text.matches("[-+]?[1-9][0-9]{0,2},[0-9]{3}")) {
      throw unfit(
          cell,
          "could mean two numbers. Please write it without a separator of thousands, and with a decimal point.");
    } else if (text.matches("(?i)true|false")) {
      text = text.equalsIgnoreCase("true") ? "1" : "0";
    } else if (text.matches("[-+]?[1-9][0-9]{0,2}(,[0-9]{3}){1,20}(\\.[0-9]+)?")) {
      text = text.replace(",", "");
    } else if (text.matches("[-+]?[1-9][0-9]{0,2}(\\.[0-9]{3}){1,20}(,[0-9]+)?")) {
      text = text.replace(".", "");
    }
    text = text.replace(',', '.');
    if (!PLAIN.matcher(text).matches()) {
      throw unfit(cell, "is not a number.");
    }
    return text;
  }

  private static String moment(Cell cell, Column column) {
    if (cell.text().startsWith("0000-00-00")) {
      return column.zeroValue();
    }
    LocalDateTime moment =
        cell.kind() == Cell.Kind.DATE ? Cell.epoch().plusSeconds(seconds(cell)) : typedMoment(cell);
    return column.kind() == Column.Kind.DATE
        ? moment.toLocalDate().toString()
        : moment.toLocalDate() + " " + moment.toLocalTime();
  }

  private static LocalDateTime typedMoment(Cell cell) {
    Matcher iso = ISO_DAY.matcher(cell.text());
    boolean isIso = iso.matches();
    Matcher day = isIso ? iso : DOTTED_DAY.matcher(cell.text());
    if (!day.matches()) {
      throw unfit(cell, "is not a date. Please write it as 2027-05-31 or 31.05.2027.");
    }
    try {
      return LocalDate.of(
              Integer.parseInt(day.group(isIso ? 1 : 3)),
              Integer.parseInt(day.group(2)),
              Integer.parseInt(day.group(isIso ? 3 : 1)))
          .atTime(day.group(4) == null ? LocalTime.MIDNIGHT : LocalTime.parse(day.group(4), CLOCK));
    } catch (DateTimeException e) {
      throw unfit(cell, "is not a day of the calendar, with a time such as 09:30 or none.");
    }
  }

  private static String time(Cell cell) {
    if (!cell.text().matches("-?[0-9]{1,3}:[0-5][0-9](:[0-5][0-9](\\.[0-9]+)?)?")) {
      throw unfit(cell, "is not a time such as 09:30.");
    }
    return cell.text();
  }

  private static String duration(Cell cell) {
    if (cell.kind() != Cell.Kind.DATE) {
      throw unfit(cell, "is not a time such as 09:30.");
    }
    long seconds = Math.abs(seconds(cell));
    return (cell.text().startsWith("-") ? "-" : "")
        + seconds / 3600
        + ":"
        + seconds / 60 % 60
        + ":"
        + seconds % 60;
  }

  private static long seconds(Cell cell) {
    double days = Double.parseDouble(cell.text());
    if (Math.abs(days) > LAST_SERIAL) {
      throw unfit(cell, "is not a day of the calendar.");
    }
    return Math.round(days * SECONDS_A_DAY);
  }

  /** MariaDB would take a number as the place of a member. */
  private static String member(Cell cell, Column column) {
    return column.members().stream()
        .filter(cell.text()::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(() -> unfit(cell, "is none of " + String.join(", ", column.members()) + "."));
  }

  private static UnfitFile unfit(Cell cell, String problem) {
    String text = cell.text();
    return new UnfitFile(
        "\"" + (text.length() > 60 ? text.substring(0, 60) + "…" : text) + "\" " + problem);
  }
}
