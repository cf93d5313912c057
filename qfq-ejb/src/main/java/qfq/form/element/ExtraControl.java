package qfq.form.element;

import java.util.Set;
import qfq.template.Evaluator;

/** A value that is computed at the load, stays on the server, and is saved. */
final class ExtraControl implements Control {
  ExtraControl(ElementSpec spec) {
    if (Set.of("id", "type", "L").contains(spec.name())) {
      throw spec.columns().mistake("name", "an extra element cannot be named id, type or L.");
    }
  }

  @Override
  public Widget show(String stored, boolean isNewRecord, Evaluator evaluator) {
    return Widget.NONE;
  }

  @Override
  public boolean takesInput() {
    return false;
  }
}
