package qfq.form.element;

import java.util.List;
import java.util.Map;
import qfq.template.Evaluator;
import qfq.template.Template;
import qfq.text.Html;

/** Shows its {@code value} as markup, or else the text of the column with its name. */
final class NoteControl implements Control {
  private final Template value;

  NoteControl(ElementSpec spec) {
    value = spec.columns().template("value");
  }

  @Override
  public Widget show(String stored, boolean isNewRecord, Evaluator evaluator) {
    return new Widget(
        "note", value.isEmpty() ? Html.escape(stored) : evaluator.html(value), List.of(), Map.of());
  }

  @Override
  public String accept(List<String> typed, String stored, Evaluator evaluator) {
    return stored;
  }

  @Override
  public boolean takesInput() {
    return false;
  }
}
