package qfq.form.action;

import java.util.List;
import java.util.Optional;
import qfq.form.element.Element;
import qfq.form.element.ElementSpec;
import qfq.form.element.Statements;
import qfq.form.key.ParameterKey;

/**
 * A compiled action. Immutable.
 *
 * @param container the element that it lies in
 */
public record ActionElement(
    ElementSpec spec,
    ActionType type,
    Statements statements,
    Action action,
    Optional<Element> container) {
  public static ActionElement of(ElementSpec spec, ActionType type, Optional<Element> container) {
    spec.parameters().requireOnly(ParameterKey.join(List.of(Statements.KEYS, type.keys())));
    return new ActionElement(
        spec,
        type,
        new Statements(spec, type.phases().stream().noneMatch(Phase.PASTE::equals)),
        type.factory().apply(spec),
        container);
  }

  /** The copy of a template group that it belongs to. */
  public Optional<Element> copy() {
    return container.flatMap(Element::copy);
  }
}
