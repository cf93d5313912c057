package qfq.report.document;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.Workbook;

/** Writes dates and times as a spreadsheet keeps them: a number of days, and a format. */
final class CellDates {
  private static final String CLOCK =
      "([0-9]{1,3}):([0-5][0-9])(?::([0-5][0-9](?:\\.[0-9]{1,6})?))?";
  private static final Pattern DURATION = Pattern.compile(CLOCK);
  private static final Pattern MOMENT =
      Pattern.compile("([0-9]{4}-[0-9]{2}-[0-9]{2})(?:[ T](" + CLOCK + "))?");
  private static final double SECONDS_PER_DAY = 86_400;
  private static final int FIRST_YEAR = 1900;

  private final Workbook workbook;
  private final String dayFormat;
  // A workbook holds at most 64,000 styles.
  private final Map<String, CellStyle> styles = new HashMap<>();

  CellDates(Workbook workbook, String dayFormat) {
    this.workbook = workbook;
    this.dayFormat = dayFormat;
  }

  static boolean isFormattedAsDate(Cell cell) {
    CellStyle style = cell.getCellStyle();
    return DateUtil.isADateFormat(style.getDataFormat(), style.getDataFormatString());
  }

  /** False if the text is no date or time that a spreadsheet can hold. A zero date stays empty. */
  boolean write(Cell cell, String text) {
    Matcher duration = DURATION.matcher(text);
    if (duration.matches()) {
      double seconds =
          Integer.parseInt(duration.group(1)) * 3600.0
              + Integer.parseInt(duration.group(2)) * 60.0
              + (duration.group(3) == null ? 0 : Double.parseDouble(duration.group(3)));
      cell.setCellValue(seconds / SECONDS_PER_DAY);
      format(cell, "[hh]:mm:ss");
      return true;
    }
    Matcher moment =
        MOMENT.matcher(text.replaceFirst("^([0-9]{2})\\.([0-9]{2})\\.([0-9]{4})", "$3-$2-$1"));
    return moment.matches() && (text.startsWith("0000-00-00") || write(cell, moment));
  }

  private boolean write(Cell cell, Matcher moment) {
    try {
      LocalDate day = LocalDate.parse(moment.group(1));
      boolean hasTime = moment.group(2) != null;
      if (day.getYear() < FIRST_YEAR) {
        return false;
      }
      cell.setCellValue(day.atTime(hasTime ? LocalTime.parse(moment.group(2)) : LocalTime.MIN));
      format(cell, hasTime ? dayFormat + " hh:mm:ss" : dayFormat);
      return true;
    } catch (DateTimeException noSuchDay) {
      return false;
    }
  }

  /** A template's own date format stays, and so do its font and borders. */
  private void format(Cell cell, String format) {
    if (isFormattedAsDate(cell)) {
      return;
    }
    CellStyle own = cell.getCellStyle();
    cell.setCellStyle(
        styles.computeIfAbsent(
            own.getIndex() + format,
            unused -> {
              CellStyle style = workbook.createCellStyle();
              style.cloneStyleFrom(own);
              style.setDataFormat(workbook.createDataFormat().getFormat(format));
              return style;
            }));
    // A date that is wider than its column shows as ####.
    int width = (format.length() + 2) * 256;
    if (cell.getSheet().getColumnWidth(cell.getColumnIndex()) < width) {
      cell.getSheet().setColumnWidth(cell.getColumnIndex(), width);
    }
  }
}
