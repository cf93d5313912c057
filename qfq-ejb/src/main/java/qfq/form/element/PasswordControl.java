package qfq.form.element;

import java.util.List;
import java.util.Map;
import qfq.template.Evaluator;

/** A text that is never sent to the browser. It is taken exactly as typed; left empty, it stays. */
final class PasswordControl implements Control {
  private final TextControl text;

  PasswordControl(ElementSpec spec) {
    text = new TextControl(spec);
  }

  @Override
  public Widget show(String stored, boolean isNewRecord, Evaluator evaluator) {
    return text.show("", isNewRecord, evaluator)
        .with(
            Map.of(
                "type",
                "password",
                "autocomplete",
                "new-password",
                "data-qfq-kept",
                stored.isEmpty() ? "" : "yes"),
            "");
  }

  @Override
  public String accept(List<String> typed, String stored, Evaluator evaluator) throws InvalidValue {
    text.check(unchecked(typed), evaluator);
    return unchecked(typed);
  }

  @Override
  public String unchecked(List<String> typed) {
    return typed.isEmpty() ? "" : typed.get(typed.size() - 1);
  }

  @Override
  public boolean isSecret() {
    return true;
  }
}
