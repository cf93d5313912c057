package qfq.form.element;

import java.util.List;
import java.util.Map;
import qfq.form.key.ParameterKey;
import qfq.template.Evaluator;

/** Radio buttons. A {@code maxLength} above 1 puts that many side by side. */
final class RadioControl implements Control {
  static final List<ParameterKey> KEYS =
      ParameterKey.join(
          List.of(
              Items.KEYS,
              ParameterKey.declare(
                  "buttonClass: Draws the items as buttons of this class, such as btn-default.")));

  private final Items items;
  private final Map<String, String> layout;

  RadioControl(ElementSpec spec) {
    items = new Items(spec);
    layout = layout(spec);
  }

  static Map<String, String> layout(ElementSpec spec) {
    if (spec.parameters().has("buttonClass")) {
      return Map.of("data-qfq-buttons", spec.parameters().text("buttonClass", "btn-default"));
    }
    int perLine = spec.columns().number("maxLength");
    return perLine > 1 ? Map.of("style", "--qfq-per-line: " + perLine) : Map.of();
  }

  @Override
  public Widget show(String stored, boolean isNewRecord, Evaluator evaluator) {
    return new Widget("radio", stored, items.choices(List.of(stored), evaluator), layout);
  }

  @Override
  public String accept(List<String> typed, String stored, Evaluator evaluator) throws InvalidValue {
    return items.one(typed, stored, evaluator);
  }
}
