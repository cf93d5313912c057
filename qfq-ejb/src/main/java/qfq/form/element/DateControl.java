package qfq.form.element;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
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
  private static final Pattern TYPED_DOTTED =
      Pattern.compile("^([0-9]{1,2})\\. ?([0-9]{1,2})\\. ?([0-9]{4})(?![0-9])");
  private static final Pattern TIME =
      Pattern.compile("([0-9]{1,2})[:.]([0-9]{1,2})(?::([0-9]{1,2}))?");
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
    return TYPED_DOTTED.matcher(Control.super.unchecked(typed)).replaceFirst("$3-$2-$1");
  }

  @Override
  public String accept(List<String> typed, String stored, Evaluator evaluator) throws InvalidValue {
    String format = format(evaluator);
    String text = typed.get(typed.size() - 1).strip();
    if (text.equals(shown(stored, format))) {
      return stored;
    }
    if (text.isEmpty() || (hasDate && ZERO.matcher(text).matches())) {
      return "";
    }
    String iso = hasDate ? date(unchecked(List.of(text)), evaluator) : time(text, evaluator);
    bounds.check(iso, evaluator, bound -> spelled(bound, format));
    return iso;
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

  private String date(String text, Evaluator evaluator) throws InvalidValue {
    Matcher date = DATE.matcher(text);
    if (!date.matches()
        || (date.group(4) == null
            ? hasTime && !spec.parameters().isOn("timeIsOptional")
            : !hasTime)) {
      throw new InvalidValue(wrongFormat(evaluator));
    }
    try {
      LocalDate day = LocalDate.of(number(date, 1), number(date, 2), number(date, 3));
      return day
          + (hasTime
              ? " " + time(Objects.requireNonNullElse(date.group(4), "0:0"), evaluator)
              : "");
    } catch (DateTimeException e) {
      throw new InvalidValue(Phrase.NO_SUCH_DAY.in(evaluator));
    }
  }

  private String time(String text, Evaluator evaluator) throws InvalidValue {
    Matcher time = TIME.matcher(text);
    if (!time.matches() || number(time, 1) > 23 || number(time, 2) > 59 || number(time, 3) > 59) {
      throw new InvalidValue(wrongFormat(evaluator));
    }
    return LocalTime.of(number(time, 1), number(time, 2), number(time, 3))
        .format(DateTimeFormatter.ISO_LOCAL_TIME);
  }

  private static int number(Matcher parts, int group) {
    return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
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
    time = time.replaceFirst("^([0-9]+:[0-9]+)(:[0-9]+)?.*", seconds ? "$1$2" : "$1");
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
