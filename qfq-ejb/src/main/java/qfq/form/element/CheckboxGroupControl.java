package qfq.form.element;

import java.util.List;
import java.util.Map;
import qfq.template.Evaluator;

/** Several checkboxes, which store a comma list. */
final class CheckboxGroupControl implements Control {
  private final Items items;
  private final Map<String, String> layout;

  CheckboxGroupControl(ElementSpec spec) {
    items = new Items(spec);
    layout = RadioControl.layout(spec);
  }

  @Override
  public Widget show(String stored, boolean isNewRecord, Evaluator evaluator) {
    return new Widget("checkbox", stored, items.choices(items.members(stored), evaluator), layout);
  }

  @Override
  public String accept(List<String> typed, String stored, Evaluator evaluator) throws InvalidValue {
    return items.several(typed, stored, evaluator);
  }
}
