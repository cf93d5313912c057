package qfq.form.element;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import qfq.form.key.ParameterKey;
import qfq.form.language.Phrase;
import qfq.store.Check;
import qfq.template.Evaluator;
import qfq.text.Html;
import qfq.text.MarkupLoss;
import qfq.text.RichText;
import qfq.text.Urls;

/** Rich text in TinyMCE. It is stored as sanitized markup, whatever {@code encode} says. */
final class EditorControl implements Control {
  static final List<ParameterKey> KEYS =
      ParameterKey.declare("editor-*: An option of TinyMCE 6, such as editor-toolbar.");
  private static final String PREFIX = "editor-";

  private final ElementSpec spec;
  private final long maxLength;

  EditorControl(ElementSpec spec) {
    this.spec = spec;
    maxLength = TextControl.maxLength(spec);
    if (!spec.columns().text("size").matches("\\s*([0-9]+\\s*(,\\s*[0-9]+\\s*)?)?")) {
      throw spec.columns()
          .mistake(
              "size",
              "the size of an editor is its least and greatest height in pixels, as 300,600.");
    }
  }

  @Override
  public Widget show(String stored, boolean isNewRecord, Evaluator evaluator) {
    Map<String, String> options = new LinkedHashMap<>();
    List<String> heights = spec.columns().list("size");
    for (int i = 0; i < heights.size(); i++) {
      options.put(i == 0 ? "min_height" : "max_height", heights.get(i));
      options.put("statusbar", "true");
    }
    spec.parameters().names().stream()
        .filter(key -> key.startsWith(PREFIX))
        .forEach(
            key ->
                options.put(
                    key.substring(PREFIX.length()),
                    evaluator.text(spec.parameters().template(key))));
    return new Widget(
            "textarea",
            shown(stored),
            List.of(),
            Map.of("rows", "8", "data-qfq-editor", "?" + Urls.query(options)))
        .with(
            Map.of(
                "data-qfq-lost", String.join(" ", MarkupLoss.of(Html.decodeStored(stored))),
                "data-qfq-loss-question", Phrase.MARKUP_LOST.in(evaluator, "%s")),
            "");
  }

  /** Another program may have stored anything, and the editor must not be the one to judge it. */
  private static String shown(String stored) {
    return RichText.document(Html.decodeStored(stored));
  }

  @Override
  public String accept(List<String> typed, String stored, Evaluator evaluator) throws InvalidValue {
    String text = TextControl.cleaned(typed.get(typed.size() - 1));
    if (text.equals(TextControl.cleaned(Html.decodeStored(stored)))
        || text.equals(TextControl.cleaned(shown(stored)))) {
      return stored;
    }
    String markup = RichText.document(text);
    if (maxLength > 0 && markup.codePointCount(0, markup.length()) > maxLength) {
      throw new InvalidValue(Phrase.TOO_LONG.in(evaluator, maxLength));
    }
    Check check = ValueCheck.of(spec);
    if (!check.accepts(text)) {
      throw new InvalidValue(ValueCheck.message(check, spec, evaluator));
    }
    return markup;
  }

  @Override
  public boolean isFilled(String stored) {
    return stored.contains("<img")
        || !Html.plain(stored).replace('\u00a0', ' ').replace("&nbsp;", "").isBlank();
  }
}
