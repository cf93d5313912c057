package qfq.form.element;

import java.util.List;
import java.util.Map;
import qfq.form.key.ParameterKey;
import qfq.template.Evaluator;
import qfq.text.Html;

/** A drop-down list; with a size above 1, a list from which several items can be chosen. */
final class SelectControl implements Control {
  static final List<ParameterKey> KEYS =
      ParameterKey.join(
          List.of(
              Items.KEYS,
              ParameterKey.declare("datalist: Takes any text, with the items as suggestions.")));

  private final Items items;
  private final int size;

  SelectControl(ElementSpec spec) {
    items = new Items(spec);
    size = spec.columns().number("size");
  }

  static Control of(ElementSpec spec) {
    return spec.parameters().isOn("datalist") ? new DatalistControl(spec) : new SelectControl(spec);
  }

  @Override
  public Widget show(String stored, boolean isNewRecord, Evaluator evaluator) {
    if (size > 1) {
      List<Widget.Choice> choices = items.choices(items.members(stored), evaluator);
      return new Widget(
          "select", stored, choices, Map.of("multiple", "multiple", "size", String.valueOf(size)));
    }
    List<Widget.Choice> choices = items.choices(List.of(stored), evaluator);
    // A browser would pick the first item, and a save would then change the record unasked.
    if (!isNewRecord && choices.stream().noneMatch(Widget.Choice::selected)) {
      choices.add(
          0, new Widget.Choice(stored, stored.equals("0") ? "" : Html.escape(stored), true));
    }
    return new Widget("select", stored, choices, Map.of());
  }

  @Override
  public String accept(List<String> typed, String stored, Evaluator evaluator) throws InvalidValue {
    return size > 1 ? items.several(typed, stored, evaluator) : items.one(typed, stored, evaluator);
  }
}
