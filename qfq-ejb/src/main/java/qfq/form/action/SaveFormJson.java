package qfq.form.action;

import java.util.List;
import qfq.error.DefinitionException;
import qfq.error.Refusal;
import qfq.form.element.ElementSpec;
import qfq.form.element.Processing;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.store.Visit;
import qfq.template.Evaluator;
import qfq.template.Template;
import qfq.text.Html;

/** The keys {@code saveFormJson} and {@code saveFormJsonName}, which overwrite a form. */
public record SaveFormJson(Template name, Template json) implements Action {
  static final List<ParameterKey> KEYS =
      ParameterKey.declare(
          """
          saveFormJson: The JSON that replaces a form, as in its file. Only admins may save it.
          saveFormJsonName: The name of that form.
          """);

  /** Where definitions are kept. */
  @FunctionalInterface
  public interface Target {
    void replace(String name, String json, Visit visit);
  }

  static Action of(ElementSpec spec) {
    Keys parameters = spec.parameters();
    if (parameters.has("saveFormJson") != parameters.has("saveFormJsonName")) {
      throw spec.columns().mistake("parameter", "saveFormJson and saveFormJsonName go together.");
    }
    if (!parameters.has("saveFormJson")) {
      return Action.NONE;
    }
    if (spec.type().endsWith("Load")) {
      throw spec.columns().mistake("type", "saveFormJson needs an action of a save.");
    }
    return new SaveFormJson(
        parameters.template("saveFormJsonName"), parameters.template("saveFormJson"));
  }

  @Override
  public void run(Processing processing) {
    Evaluator evaluator = processing.evaluator();
    Visit visit = evaluator.scope().visit();
    // A form holds SQL, so whoever writes one can do anything.
    if (!visit.visitor().isAdmin()) {
      throw new Refusal(Refusal.Reason.FORBIDDEN, "Only an admin may change a form.");
    }
    String text = evaluator.text(json);
    // JSON has quotes, so a text without any was encoded by its element.
    String decoded = text.contains("\"") ? text : Html.decode(text);
    try {
      visit.facility(Target.class).replace(evaluator.text(name).strip(), decoded, visit);
    } catch (DefinitionException mistake) {
      throw new Refusal(Refusal.Reason.INVALID, String.valueOf(mistake.getMessage()));
    }
  }
}
