package qfq.form.element;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.config.Setting;
import qfq.form.key.ParameterKey;
import qfq.template.Evaluator;

/** A date. Both formats are understood, whichever one is shown. */
final class DateControl implements Control {
  static final List<ParameterKey> KEYS =
      List.of(
          Bounds.MIN,
          Bounds.MAX,
          new ParameterKey("dateFormat", "yyyy-mm-dd or dd.mm.yyyy; the setting by default."));

  private static final String ISO = "yyyy-mm-dd";
  private static final String DOTTED = "dd.mm.yyyy";
  private static final Pattern STORED =
      Pattern.compile("([0-9]{4})-([0-9]{1,2})-([0-9]{1,2})(?: .*)?");
  private static final Pattern TYPED_DOTTED =
      Pattern.compile("([0-9]{1,2})\\. ?([0-9]{1,2})\\. ?([0-9]{4})");

  private final String ownFormat;
  private final Bounds bounds;

  DateControl(ElementSpec spec) {
    ownFormat = spec.parameters().text("dateFormat");
    if (!List.of("", ISO, DOTTED).contains(ownFormat)) {
      throw spec.parameters()
          .mistake("dateFormat", "the date format is " + ISO + " or " + DOTTED + ".");
    }
    bounds = Bounds.of(spec.parameters());
  }

  @Override
  public Widget show(String stored, boolean isNewRecord, Evaluator evaluator) {
    String format = format(evaluator);
    Map<String, String> attributes = new LinkedHashMap<>();
    attributes.put("placeholder", format);
    attributes.put("data-qfq-date", format.replace("mm", "MM"));
    attributes.put("data-pattern-error", wrongFormat(format));
    bounds.describe(attributes, evaluator);
    return new Widget("date", shown(stored, format), List.of(), attributes);
  }

  @Override
  public String accept(List<String> typed, String stored, Evaluator evaluator) throws InvalidValue {
    String format = format(evaluator);
    String text = typed.get(typed.size() - 1).strip();
    if (text.equals(shown(stored, format))) {
      return stored;
    }
    if (text.isEmpty()) {
      return "";
    }
    Matcher date = STORED.matcher(TYPED_DOTTED.matcher(text).replaceFirst("$3-$2-$1"));
    if (!date.matches() || date.end(3) < date.end()) {
      throw new InvalidValue(wrongFormat(format));
    }
    try {
      String iso =
          LocalDate.of(
                  Integer.parseInt(date.group(1)),
                  Integer.parseInt(date.group(2)),
                  Integer.parseInt(date.group(3)))
              .toString();
      bounds.check(iso, evaluator, bound -> shown(bound, format));
      return iso;
    } catch (DateTimeException e) {
      throw new InvalidValue("There is no such day in the calendar.");
    }
  }

  @Override
  public boolean isFilled(String stored) {
    return !stored.isEmpty() && !stored.startsWith("0000-00-00");
  }

  private String format(Evaluator evaluator) {
    return ownFormat.isEmpty()
        ? evaluator.scope().visit().settings().text(Setting.DATE_FORMAT)
        : ownFormat;
  }

  private String shown(String stored, String format) {
    return isFilled(stored)
        ? STORED.matcher(stored).replaceFirst(format.equals(ISO) ? "$1-$2-$3" : "$3.$2.$1")
        : "";
  }

  private static String wrongFormat(String format) {
    return "Please enter a date as " + format + ".";
  }
}
