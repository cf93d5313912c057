package qfq.form.element;

import java.util.List;
import java.util.Map;
import qfq.template.Evaluator;
import qfq.text.Html;

/** Shows its {@code value} as markup, or else the text of the column with its name. */
final class NoteControl implements Control {
  private final Content value;

  NoteControl(ElementSpec spec) {
    value = new Content(spec.columns(), "value");
  }

  @Override
  public Widget show(String stored, boolean isNewRecord, Evaluator evaluator) {
    return new Widget(
        "note", value.isEmpty() ? Html.escape(stored) : value.html(evaluator), List.of(), Map.of());
  }

  @Override
  public boolean takesInput() {
    return false;
  }
}
