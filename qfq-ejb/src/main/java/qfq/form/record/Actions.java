package qfq.form.record;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qfq.form.action.ActionElement;
import qfq.form.action.Phase;
import qfq.form.action.ValidationFailed;
import qfq.form.element.Element;
import qfq.form.element.Mode;
import qfq.form.element.Statements;
import qfq.store.Value;
import qfq.template.Evaluator;

/** Runs the statements of a form's actions and native elements on one record. */
public record Actions(OpenRecord open) {
  /**
   * {@code copy}: of a template group. {@code phase}: null for a native, whose check has passed.
   */
  private record Step(
      Statements statements, Optional<Element> copy, Runnable work, @Nullable Phase phase) {}

  public void run(Phase phase) {
    runAll(
        open.form().actions().stream()
            .filter(action -> action.type().phases().contains(phase))
            .toList(),
        phase);
  }

  /** Runs the statements of native elements. */
  public void runNatives(List<Element> elements) {
    runSteps(
        elements.stream()
            .map(element -> new Step(element.statements(), element.copy(), () -> {}, null))
            .toList());
  }

  /** Runs one action, with other work in place of its own. */
  public void run(ActionElement action, Phase phase, Runnable work) {
    if (isOn(action, phase)) {
      runSteps(List.of(new Step(action.statements(), action.copy(), work, phase)));
    }
  }

  private void runAll(List<ActionElement> actions, Phase phase) {
    List<Step> copies = new ArrayList<>();
    for (ActionElement action : actions) {
      if (action.spec().copy() <= 1) {
        runSteps(copies);
        copies.clear();
      }
      if (isOn(action, phase)) {
        copies.add(
            new Step(action.statements(), action.copy(), () -> action.action().run(open), phase));
      }
    }
    runSteps(copies);
  }

  private boolean isOn(ActionElement action, Phase phase) {
    boolean saves =
        !Set.of(Phase.BEFORE_LOAD, Phase.AFTER_LOAD, Phase.BEFORE_DELETE, Phase.AFTER_DELETE)
            .contains(phase);
    return action.container().map(outer -> !saves || open.isSaved(outer)).orElse(true)
        && action.spec().mode(open.evaluator()) != Mode.HIDDEN;
  }

  private void runSteps(List<Step> steps) {
    // All copies find their slave first: with LIMIT %D,1, a deletion would shift the later ones.
    Map<Step, Value> slaves = new HashMap<>();
    for (Step step : steps) {
      if (step.copy.isPresent()) {
        step.statements.fillStores(open.evaluator());
        slaves.put(step, step.statements.slaveId(open.evaluator()));
      }
    }
    steps.forEach(step -> runStep(step, slaves.get(step)));
  }

  private void runStep(Step step, @Nullable Value knownSlave) {
    Statements statements = step.statements;
    Evaluator evaluator = open.evaluator();
    statements.fillStores(evaluator);
    boolean removed = open.isRemoved(step.copy);
    if (!removed && (!statements.applies(open::isFilled) || open.lacksAll(statements.honored()))) {
      return;
    }
    if (step.phase != null && !removed) {
      Optional<String> failure = statements.validation().failure(evaluator);
      if (failure.isPresent()) {
        throw new ValidationFailed(step.phase, failure.get());
      }
    }
    Value slave = knownSlave == null ? statements.slaveId(evaluator) : knownSlave;
    statements.run(
        slave,
        removed ? Optional.of(false) : statements.wanted(open),
        open,
        removed ? () -> {} : step.work);
  }
}
