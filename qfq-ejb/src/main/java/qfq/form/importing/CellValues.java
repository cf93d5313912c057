package qfq.form.importing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import qfq.file.sheet.Cell;
import qfq.form.language.Phrase;
import qfq.sql.Column;
import qfq.sql.type.DateType;
import qfq.sql.type.DecimalType;
import qfq.sql.type.FloatType;
import qfq.sql.type.IntegerType;
import qfq.sql.type.MemberType;
import qfq.sql.type.TimeType;
import qfq.sql.type.UnfitValue;
import qfq.store.Visit;

/**
 * Turns a cell into the value that a column is to store, or says why it does not fit.
 *
 * @param unformatted whether numbers lose their leading zeros, and dates are serial numbers
 */
record CellValues(TypedDates dates, boolean unformatted, Visit visit) {
  private static final int LAST_SERIAL = 2_958_465;
  private static final int LONGEST_QUOTE = 60;
  private static final MathContext FLOAT_DIGITS = new MathContext(6);
  private static final Pattern TRUE_OR_FALSE = Pattern.compile("(?i)true|false");
  private static final Pattern AROUND_COMMAS = Pattern.compile(" *, *");

  /** An empty cell as SQL. */
  static String empty(Column column) {
    boolean takesDefault =
        column.hasDefault() && !(column.kind() == Column.Kind.TEXT && column.holdsEmptyText());
    return takesDefault ? "DEFAULT" : column.literal(column.zeroValue());
  }

  /** What an empty cell leads to; nothing for NULL and for a default that is computed. */
  static String shownEmpty(Column column) {
    return empty(column).equals("DEFAULT")
        ? Objects.requireNonNullElse(column.defaultValue(), "")
        : column.zeroValue();
  }

  /** A cell as a person would recognise it. */
  static String shown(Cell cell) {
    String text = cell.text();
    try {
      text = isMoment(cell) ? spelled(cell) : text;
    } catch (UnfitCell beyondTheCalendar) {
      return text;
    }
    return shortened(text);
  }

  static String shortened(String text) {
    return text.length() > LONGEST_QUOTE
        ? text.substring(0, text.offsetByCodePoints(LONGEST_QUOTE - 2, 1)) + "…"
        : text;
  }

  /** The exception's message is whole, with the cell's text where that helps. */
  String read(Cell cell, Column column) throws UnfitCell {
    if (cell.kind() == Cell.Kind.ERROR) {
      throw new UnfitCell("the cell holds " + cell.text() + ".");
    }
    try {
      return column.family().read(plain(cell, column));
    } catch (UnfitCell unfit) {
      throw new UnfitCell("\"" + shown(cell) + "\" " + unfit.getMessage());
    } catch (UnfitValue unfit) {
      throw new UnfitCell(
          switch (unfit.reason()) {
            case RANGE, DECIMALS -> "the number is out of range.";
            case TOO_LONG -> "the text is too long. " + Phrase.of(unfit, visit);
            case NOT_OFFERED ->
                "\"%s\" is none of %s.".formatted(shown(cell), String.join(", ", column.members()));
            default -> "\"" + shown(cell) + "\" does not fit. " + Phrase.of(unfit, visit);
          });
    }
  }

  private String plain(Cell cell, Column column) throws UnfitCell {
    if (cell.text().indexOf('\uFFFD') >= 0) {
      throw new UnfitCell("has lost a character in an earlier program. Please type it again.");
    }
    if (column.family() instanceof DateType date) {
      return moment(cell, date);
    }
    if (column.family() instanceof TimeType time) {
      return time(cell, time.fraction());
    }
    if (unformatted && cell.kind() != Cell.Kind.TEXT) {
      Cell bare = new Cell(Cell.Kind.NUMBER, new BigDecimal(cell.text()).toPlainString());
      return column.isNumeric() ? number(bare, column) : bare.text();
    }
    if (column.isNumeric()) {
      return number(cell, column);
    }
    String text = isMoment(cell) ? spelled(cell) : cell.text();
    return column.family() instanceof MemberType choice ? member(text, choice) : text;
  }

  private static String number(Cell cell, Column column) throws UnfitCell {
    if (isMoment(cell)) {
      throw new UnfitCell("is a date or a time, but a number is needed.");
    }
    boolean typed = cell.kind() == Cell.Kind.TEXT;
    if (typed && (isFlag(column) || TRUE_OR_FALSE.matcher(cell.text()).matches())) {
      Optional<Boolean> truth = TypedNumbers.truth(cell.text());
      if (truth.isPresent()) {
        return truth.get() ? "1" : "0";
      }
    }
    BigDecimal number = TypedNumbers.parse(cell.text()).stripTrailingZeros();
    Optional<Integer> scale = scaleOf(column);
    if (scale.isEmpty()) {
      boolean single = column.family() instanceof FloatType type && type.single();
      return (single && !typed ? number.round(FLOAT_DIGITS) : number).toString();
    }
    boolean whole = column.kind() != Column.Kind.DECIMAL;
    // A computed number has more digits than the sheet shows; a typed one is meant as it stands.
    if ((typed || whole)
        && (number.scale() > scale.get()
            || (scale.get() < 3 && TypedNumbers.mayBeGrouped(cell.text())))) {
      throw new UnfitCell(
          whole ? "is not a whole number." : "has more than " + scale.get() + " decimals.");
    }
    return number.setScale(scale.get(), RoundingMode.HALF_UP).toPlainString();
  }

  /** Empty for a floating point. */
  private static Optional<Integer> scaleOf(Column column) {
    if (column.family() instanceof FloatType type) {
      return type.digits().map(DecimalType::scale);
    }
    return Optional.of(column.family() instanceof DecimalType type ? type.scale() : 0);
  }

  /** In a column of quantities, "no" is rather a remark than a zero. */
  private static boolean isFlag(Column column) {
    return column.family() instanceof IntegerType type && type.bits() <= Byte.SIZE;
  }

  private static String member(String text, MemberType choice) {
    if (choice.several()) {
      return AROUND_COMMAS.matcher(text).replaceAll(",");
    }
    Optional<Boolean> truth = TypedNumbers.truth(text);
    List<String> answers =
        choice.members().stream().filter(each -> TypedNumbers.truth(each).isPresent()).toList();
    boolean isYesOrNo =
        answers.size() == 2
            && choice.members().stream().filter(each -> !each.isEmpty()).count() == 2;
    return isYesOrNo && answers.stream().noneMatch(text::equalsIgnoreCase)
        ? answers.stream()
            .filter(each -> TypedNumbers.truth(each).equals(truth))
            .findFirst()
            .orElse(text)
        : text;
  }

  private String moment(Cell cell, DateType type) throws UnfitCell {
    if (cell.text().startsWith("0000-00-00")) {
      return "0000-00-00";
    }
    if (cell.kind() == Cell.Kind.TIME) {
      throw new UnfitCell("is a time without a day.");
    }
    LocalDateTime moment =
        cell.kind() == Cell.Kind.DATE
            ? Cell.epoch().plus(length(cell, type.fraction()))
            : dates.moment(cell.text(), type.hasTime());
    return moment.toLocalDate()
        + (type.hasTime() ? " " + clock(moment.toLocalTime(), type.fraction()) : "");
  }

  private static String time(Cell cell, int fraction) throws UnfitCell {
    if (cell.kind() == Cell.Kind.TIME) {
      return duration(length(cell, fraction), fraction);
    }
    Optional<LocalTime> ofDay = TypedDates.time(cell.text());
    if (cell.kind() != Cell.Kind.TEXT
        || (ofDay.isEmpty() && TimeType.seconds(cell.text()).isEmpty())) {
      throw new UnfitCell("is not a time such as 09:30.");
    }
    return ofDay.map(time -> clock(time, fraction)).orElse(cell.text());
  }

  private static boolean isMoment(Cell cell) {
    return cell.kind() == Cell.Kind.DATE || cell.kind() == Cell.Kind.TIME;
  }

  /** In ISO's order, with no more than the cell has. */
  private static String spelled(Cell cell) throws UnfitCell {
    Duration length = length(cell, 0);
    if (cell.kind() == Cell.Kind.TIME) {
      return duration(length, 0);
    }
    LocalDateTime moment = Cell.epoch().plus(length);
    LocalTime time = moment.toLocalTime();
    return moment.toLocalDate() + (time.equals(LocalTime.MIDNIGHT) ? "" : " " + clock(time, 0));
  }

  /** Cuts the fraction of a second to what the column keeps, as MariaDB does. */
  private static String clock(LocalTime time, int fraction) {
    String text = DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    return text.substring(0, Math.min(text.length(), fraction == 0 ? 8 : 9 + fraction));
  }

  private static String duration(Duration length, int fraction) {
    Duration size = length.abs();
    return String.format(Locale.ROOT, "%s%02d", length.isNegative() ? "-" : "", size.toHours())
        + clock(LocalTime.MIDNIGHT.plus(size), fraction).substring(2);
  }

  /** A serial number is exact to about a millisecond. */
  private static Duration length(Cell cell, int fraction) throws UnfitCell {
    double days = Double.parseDouble(cell.text());
    if (Math.abs(days) > LAST_SERIAL) {
      throw new UnfitCell("is not a day of the calendar.");
    }
    double seconds = days * Duration.ofDays(1).toSeconds();
    return fraction == 0
        ? Duration.ofSeconds(Math.round(seconds))
        : Duration.ofMillis(Math.round(seconds * 1000));
  }
}
