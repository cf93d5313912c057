package qfq.form.element;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.form.language.Phrase;
import qfq.sql.Column;
import qfq.sql.type.BinaryType;
import qfq.sql.type.ColumnType;
import qfq.sql.type.TextType;
import qfq.store.Check;
import qfq.template.Evaluator;
import qfq.text.Html;

/** One line of text or a number; with a size of {@code columns,rows}, several lines. */
final class TextControl implements Control {
  static final List<ParameterKey> KEYS =
      ParameterKey.join(
          List.of(
              Bounds.KEYS,
              ParameterKey.declare(
                  """
      binaryAsText: Edits a BLOB or VARBINARY column as text in UTF-8.
      hideZero: Shows 0 as an empty field.
      retype: Adds a second input, in which the value must be repeated.
      retypeLabel: Its label.
      retypeNote: Its note.
      decimalFormat: All digits and those after the point, as 10,2; from a DECIMAL column by default, and false for none.
      inputType: The input's HTML type, such as number, url or color.
      step: The step of an input of type number.
      autocomplete: The input's attribute of this name.
      trim: With none, spaces around the text are kept. Otherwise, further characters to take off its ends.
      characterCountWrap: Shows a counter; a bar marks its place in the markup.
      extraButtonPassword: Hides the text, and adds a button that reveals it.
      """)));

  private static final Pattern SIZE =
      Pattern.compile("\\s*([0-9]{0,4})\\s*(?:,\\s*([0-9]{1,4})\\s*(?:,\\s*[0-9]+\\s*)?)?");

  private final ElementSpec spec;
  private final Check check;
  private final Bounds bounds;
  private final Optional<NumberFormat> number;
  private final long maxLength;
  private final String width;
  private final int rows;

  TextControl(ElementSpec spec) {
    this.spec = spec;
    check = ValueCheck.of(spec);
    bounds = Bounds.of(spec.parameters());
    number = NumberFormat.of(spec);
    maxLength = maxLength(spec);
    Matcher size = SIZE.matcher(spec.columns().text("size"));
    if (!size.matches()) {
      throw spec.columns().mistake("size", "the size of a text is a width, or width,rows.");
    }
    width = size.group(1).replaceFirst("^0+", "");
    rows = size.group(2) == null ? 1 : Integer.parseInt(size.group(2));
  }

  static Control of(ElementSpec spec) {
    Optional<TypeaheadSource> source = TypeaheadSources.of(spec);
    if (spec.parameters().isOn("typeAheadTag")) {
      return new TagsControl(
          spec,
          source.orElseThrow(
              () -> spec.parameters().mistake("typeAheadTag", "tags need typeAheadSql.")));
    }
    return source
        .<Control>map(found -> new TypeaheadControl(spec, found))
        .orElseGet(() -> holdsBytes(spec) ? new BinaryControl() : new TextControl(spec));
  }

  private static boolean holdsBytes(ElementSpec spec) {
    return spec.column().filter(column -> column.family() instanceof BinaryType).isPresent()
        && !spec.parameters().isOn("binaryAsText");
  }

  /** Entities would break JSON, and are no members of an ENUM. */
  static boolean encodes(ElementSpec spec) {
    ColumnType type = spec.column().map(Column::family).orElse(TextType.ANY);
    return spec.columns().text("encode").equals("specialchar")
        && (type instanceof TextType || type instanceof BinaryType);
  }

  /** The element's own limit, as far as the column allows it; 0 for none. */
  static long maxLength(ElementSpec spec) {
    int own = spec.columns().number("maxLength");
    long ofColumn = spec.column().map(Column::maxLength).orElse(0L);
    return own > 0 && (ofColumn == 0 || own < ofColumn) ? own : ofColumn;
  }

  static String cleaned(String typed) {
    return Widget.asInBrowser(typed).strip();
  }

  @Override
  public Widget show(String stored, boolean isNewRecord, Evaluator evaluator) {
    Keys parameters = spec.parameters();
    Map<String, String> attributes = new LinkedHashMap<>();
    Pattern pattern = check.pattern();
    if (pattern != null) {
      boolean lenient = number.isPresent() && Set.of("digit", "numerical").contains(check.name());
      attributes.put("pattern", lenient ? NumberFormat.TYPED : pattern.pattern());
      attributes.put("data-pattern-error", ValueCheck.message(check, spec, evaluator));
    }
    attributes.put(
        "inputmode", Map.of("digit", "numeric", "email", "email").getOrDefault(check.name(), ""));
    attributes.put(
        "maxlength",
        maxLength > 0 && maxLength <= Integer.MAX_VALUE ? String.valueOf(maxLength) : "");
    attributes.put("autocomplete", parameters.text("autocomplete"));
    attributes.put("step", parameters.text("step"));
    bounds.describe(attributes, evaluator, UnaryOperator.identity());
    String value = ControlPictures.shown(shown(stored));
    // A single line would drop the line breaks that the record holds.
    boolean multiline = rows > 1 || value.indexOf('\n') >= 0 || value.indexOf('\r') >= 0;
    attributes.put(multiline ? "cols" : "size", width);
    if (multiline) {
      attributes.put("rows", String.valueOf(Math.max(2, rows)));
    } else {
      attributes.put(
          "type",
          parameters.isOn("extraButtonPassword") ? "password" : parameters.text("inputType"));
      attributes.put("data-qfq-exact", !isNewRecord && parameters.has("inputType") ? "yes" : "");
    }
    String counter =
        !parameters.has("characterCountWrap")
            ? ""
            : "<div class=\"qfq-counter\">"
                + evaluator.html(parameters.half("characterCountWrap", 0))
                + "<span data-qfq-count></span>"
                + evaluator.html(parameters.half("characterCountWrap", 1))
                + "</div>";
    return new Widget(multiline ? "textarea" : "text", value, List.of(), attributes, counter);
  }

  @Override
  public String accept(List<String> typed, String stored, Evaluator evaluator) throws InvalidValue {
    String text = trimmed(typed.get(typed.size() - 1));
    text = number.isPresent() ? NumberFormat.normal(text) : text;
    check(text, evaluator);
    if (number.isPresent() && !text.isEmpty()) {
      return number.get().accept(text, evaluator);
    }
    return ControlPictures.restored(encodes(spec) ? Html.encode(text) : text, stored);
  }

  @Override
  public void checkUntouched(String stored, Evaluator evaluator) throws InvalidValue {
    String text = trimmed(Widget.asInBrowser(shown(stored)));
    if (ValueCheck.isOwn(spec)) {
      requirePattern(text, evaluator);
    }
    requireBounds(text, evaluator);
  }

  /** Applies the check type, the length and the bounds. */
  void check(String text, Evaluator evaluator) throws InvalidValue {
    requirePattern(text, evaluator);
    if (maxLength > 0 && text.codePointCount(0, text.length()) > maxLength) {
      throw new InvalidValue(Phrase.TOO_LONG.in(evaluator, maxLength));
    }
    requireBounds(text, evaluator);
  }

  private void requirePattern(String text, Evaluator evaluator) throws InvalidValue {
    if (!check.accepts(text)
        && !(number.isPresent()
            && ValueCheck.isOwn(spec)
            && check.accepts(NumberFormat.spelledOut(text)))) {
      throw new InvalidValue(ValueCheck.message(check, spec, evaluator));
    }
  }

  private void requireBounds(String text, Evaluator evaluator) throws InvalidValue {
    if (!text.isEmpty()) {
      bounds.check(text, evaluator, UnaryOperator.identity());
    }
  }

  private String shown(String stored) {
    if (spec.parameters().isOn("hideZero") && stored.matches("0(\\.0*)?")) {
      return "";
    }
    String text = encodes(spec) ? Html.decodeStored(stored) : stored;
    return number.map(format -> format.shown(text)).orElse(text);
  }

  private String trimmed(String typed) {
    // Some clients send an umlaut as two characters, which a pattern would not know.
    String composed =
        check.pattern() == null ? typed : Normalizer.normalize(typed, Normalizer.Form.NFC);
    String characters = spec.parameters().text("trim");
    if (characters.equals("none")) {
      return composed;
    }
    String text = composed.strip();
    int from = 0;
    int to = text.length();
    while (from < to && characters.indexOf(text.charAt(from)) >= 0) {
      from++;
    }
    while (from < to && characters.indexOf(text.charAt(to - 1)) >= 0) {
      to--;
    }
    return text.substring(from, to);
  }
}
