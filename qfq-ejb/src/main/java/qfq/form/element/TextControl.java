package qfq.form.element;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.form.key.ParameterKey;
import qfq.sql.Column;
import qfq.store.Check;
import qfq.template.Evaluator;
import qfq.text.Html;

/** One line of text or a number; with a size of {@code columns,rows}, several lines. */
final class TextControl implements Control {
  static final List<ParameterKey> KEYS =
      List.of(Bounds.MIN, Bounds.MAX, new ParameterKey("hideZero", "Shows 0 as an empty field."));

  private static final Pattern SIZE =
      Pattern.compile("\\s*([0-9]{0,4})\\s*(?:,\\s*([0-9]{1,4})\\s*(?:,\\s*[0-9]+\\s*)?)?");

  private final ElementSpec spec;
  private final Check check;
  private final Bounds bounds;
  private final long maxLength;
  private final int rows;

  TextControl(ElementSpec spec) {
    this.spec = spec;
    check = ValueCheck.of(spec);
    bounds = Bounds.of(spec.parameters());
    int ownLength = spec.columns().number("maxLength");
    long columnLength = spec.column().map(Column::maxLength).orElse(0L);
    maxLength =
        ownLength > 0 && (columnLength == 0 || ownLength < columnLength) ? ownLength : columnLength;
    Matcher size = SIZE.matcher(spec.columns().text("size"));
    if (!size.matches()) {
      throw spec.columns().mistake("size", "the size of a text is a width, or width,rows.");
    }
    rows = size.group(2) == null ? 1 : Integer.parseInt(size.group(2));
  }

  static boolean encodes(ElementSpec spec) {
    return spec.columns().text("encode").equals("specialchar");
  }

  @Override
  public Widget show(String stored, boolean isNewRecord, Evaluator evaluator) {
    Map<String, String> attributes = new LinkedHashMap<>();
    Pattern pattern = check.pattern();
    if (pattern != null) {
      attributes.put("pattern", pattern.pattern());
      attributes.put("data-pattern-error", ValueCheck.message(check, spec));
    }
    attributes.put(
        "inputmode",
        switch (check.name()) {
          case "digit" -> "numeric";
          case "email" -> "email";
          default -> "";
        });
    attributes.put(
        "maxlength",
        maxLength > 0 && maxLength <= Integer.MAX_VALUE ? String.valueOf(maxLength) : "");
    bounds.describe(attributes, evaluator);
    String value = shown(stored);
    // A single line would drop the line breaks that the record holds.
    boolean multiline = rows > 1 || value.indexOf('\n') >= 0;
    attributes.put("rows", multiline ? String.valueOf(Math.max(2, rows)) : "");
    return new Widget(multiline ? "textarea" : "text", value, List.of(), attributes);
  }

  @Override
  public String accept(List<String> typed, String stored, Evaluator evaluator) throws InvalidValue {
    String text = cleaned(typed.get(typed.size() - 1));
    if (!check.accepts(text)) {
      throw new InvalidValue(ValueCheck.message(check, spec));
    }
    if (maxLength > 0 && text.codePointCount(0, text.length()) > maxLength) {
      throw new InvalidValue("Please use at most " + maxLength + " characters.");
    }
    if (!text.isEmpty()) {
      bounds.check(text, evaluator, UnaryOperator.identity());
    }
    if (text.equals(cleaned(shown(stored)))) {
      return stored;
    }
    if (!text.isEmpty()
        && spec.column().filter(Column::isNumeric).isPresent()
        && !Bounds.isNumber(text)) {
      throw new InvalidValue("Please enter a number.");
    }
    return encodes(spec) ? Html.encode(text) : text;
  }

  private String shown(String stored) {
    if (stored.equals("0") && spec.parameters().isOn("hideZero")) {
      return "";
    }
    return encodes(spec) ? Html.decodeStored(stored) : stored;
  }

  private static String cleaned(String typed) {
    return Normalizer.normalize(typed.replace("\r\n", "\n").strip(), Normalizer.Form.NFC);
  }
}
