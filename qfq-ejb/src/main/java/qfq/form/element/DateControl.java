package qfq.form.element;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.config.Setting;
import qfq.form.key.ParameterKey;
import qfq.form.language.Phrase;
import qfq.sql.Column;
import qfq.sql.type.DateType;
import qfq.sql.type.TimeType;
import qfq.sql.type.UnfitValue;
import qfq.template.Evaluator;

/** A date, a time, or both. Both date formats are understood, whichever one is shown. */
final class DateControl implements Control {
  static final List<ParameterKey> KEYS =
      ParameterKey.join(
          List.of(
              Bounds.KEYS,
              ParameterKey.declare(
                  """
      dateFormat: yyyy-mm-dd or dd.mm.yyyy; the setting by default.
      showSeconds: Shows the seconds of a time.
      showZero: Shows a value of all zeros instead of an empty field.
      timeIsOptional: A datetime without a time becomes midnight.
      """)));

  private static final String ISO = "yyyy-mm-dd";
  private static final String DOTTED = "dd.mm.yyyy";
  private static final Pattern DATE =
      Pattern.compile("([0-9]{4})-([0-9]{1,2})-([0-9]{1,2})(?:[ T,]+(.*))?");
  private static final int FRACTION = 6;
  private static final Pattern ZERO = Pattern.compile("[0:. -]*");

  private final ElementSpec spec;
  private final boolean hasDate;
  private final boolean hasTime;
  private final boolean seconds;
  private final Bounds bounds;

  DateControl(ElementSpec spec) {
    this.spec = spec;
    hasDate = spec.type().startsWith("date");
    hasTime = spec.type().contains("time");
    seconds = spec.parameters().isOn("showSeconds");
    if (!List.of("", ISO, DOTTED).contains(spec.parameters().text("dateFormat"))) {
      throw spec.parameters()
          .mistake("dateFormat", "the date format is " + ISO + " or " + DOTTED + ".");
    }
    bounds = Bounds.of(spec.parameters());
  }

  @Override
  public Widget show(String stored, boolean isNewRecord, Evaluator evaluator) {
    String format = format(evaluator);
    Map<String, String> attributes = new LinkedHashMap<>();
    attributes.put("placeholder", example(format));
    attributes.put("data-qfq-date", hasDate ? format.replace("mm", "MM") : "");
    attributes.put("data-qfq-time", hasTime ? timeFormat().replace("hh", "HH") : "");
    attributes.put("data-pattern-error", wrongFormat(evaluator));
    if (!hasTime) {
      bounds.describe(attributes, evaluator, bound -> spelled(bound, format));
    }
    return new Widget("date", shown(stored, format), List.of(), attributes);
  }

  @Override
  public String unchecked(List<String> typed) {
    String text = Control.super.unchecked(typed);
    return hasDate ? DateType.yearFirst(text) : text;
  }

  @Override
  public String accept(List<String> typed, String stored, Evaluator evaluator) throws InvalidValue {
    String text = typed.get(typed.size() - 1).strip();
    if (text.isEmpty()) {
      return "";
    }
    if (hasDate && ZERO.matcher(text).matches()) {
      // With showZero, that is how an empty field looks.
      return spec.parameters().isOn("showZero") || !text.contains("0")
          ? ""
          : new DateType(hasTime, 0).zero().orElseThrow();
    }
    try {
      String iso = hasDate ? date(unchecked(List.of(text)), evaluator) : time(text, evaluator);
      requireBounds(iso, evaluator);
      return iso;
    } catch (UnfitValue unfit) {
      throw new InvalidValue(
          unfit.reason() == UnfitValue.Reason.DATE || unfit.reason() == UnfitValue.Reason.TIME
              ? wrongFormat(evaluator)
              : Phrase.of(unfit, evaluator.scope().visit()));
    }
  }

  @Override
  public void checkUntouched(String stored, Evaluator evaluator) throws InvalidValue {
    if (isFilled(stored)) {
      requireBounds(stored, evaluator);
    }
  }

  private void requireBounds(String iso, Evaluator evaluator) throws InvalidValue {
    bounds.check(iso, evaluator, bound -> spelled(bound, format(evaluator)));
  }

  /** Midnight is what a time column that cannot be NULL holds for "nothing". */
  @Override
  public boolean isFilled(String stored) {
    boolean zeroCounts =
        !hasDate
            && (spec.parameters().isOn("showZero")
                || spec.column().map(Column::nullable).orElse(true));
    return !stored.isEmpty() && (zeroCounts || !ZERO.matcher(stored).matches());
  }

  private String date(String text, Evaluator evaluator) throws InvalidValue, UnfitValue {
    Matcher date = DATE.matcher(text);
    if (!date.matches()
        || (date.group(4) == null
            ? hasTime && !spec.parameters().isOn("timeIsOptional")
            : !hasTime)) {
      throw new InvalidValue(wrongFormat(evaluator));
    }
    String clock = date.group(4) == null ? "" : " " + withColon(date.group(4));
    return withoutZeroFraction(
        new DateType(hasTime, FRACTION).read(text.substring(0, date.end(3)) + clock));
  }

  /** Only a TIME column is known to mean a duration, which may be negative or longer than a day. */
  private String time(String text, Evaluator evaluator) throws InvalidValue, UnfitValue {
    String time = new TimeType(FRACTION).read(withColon(text));
    if (!spec.columnIs(Column.Kind.TIME) && !time.matches("(?:[01][0-9]|2[0-3]):.*")) {
      throw new InvalidValue(wrongFormat(evaluator));
    }
    return withoutZeroFraction(time);
  }

  private static String withColon(String clock) {
    return clock.replaceFirst("^(-?[0-9]+)\\.", "$1:");
  }

  private static String withoutZeroFraction(String time) {
    return time.replaceFirst("(?<=:[0-9]{2})(?:\\.0+|(\\.[0-9]*[1-9])0*)$", "$1");
  }

  private String shown(String stored, String format) {
    if (isFilled(stored)) {
      return spelled(stored, format);
    }
    return spec.parameters().isOn("showZero") && hasDate
        ? spelled("0000-00-00 00:00:00", format)
        : "";
  }

  private String spelled(String iso, String format) {
    Matcher date = DATE.matcher(iso);
    boolean dated = date.matches();
    String time = dated ? Objects.requireNonNullElse(date.group(4), "") : iso;
    time = seconds ? withoutZeroFraction(time) : time.replaceFirst("^(-?[0-9]+:[0-9]+).*", "$1");
    if (!hasDate || !dated) {
      return time;
    }
    return (date.replaceFirst(format.equals(ISO) ? "$1-$2-$3" : "$3.$2.$1")
            + (hasTime ? " " + time : ""))
        .strip();
  }

  private String format(Evaluator evaluator) {
    return spec.parameters()
        .text("dateFormat", evaluator.scope().visit().settings().text(Setting.DATE_FORMAT));
  }

  private String timeFormat() {
    return seconds ? "hh:mm:ss" : "hh:mm";
  }

  private String example(String format) {
    return ((hasDate ? format : "") + " " + (hasTime ? timeFormat() : "")).strip();
  }

  private String wrongFormat(Evaluator evaluator) {
    return spec.message(
        "data-pattern-error",
        (hasDate ? Phrase.DATE : Phrase.TIME).in(evaluator, example(format(evaluator))),
        evaluator);
  }
}
