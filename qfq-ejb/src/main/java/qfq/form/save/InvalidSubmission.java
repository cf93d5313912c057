package qfq.form.save;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import qfq.error.Refusal;
import qfq.form.definition.Form;
import qfq.template.Evaluator;
import qfq.text.Html;

/** A save that is refused because of its fields. */
public class InvalidSubmission extends Refusal {
  private static final long serialVersionUID = 1L;

  private final LinkedHashMap<String, String> errors;

  /** Takes a message for each element, by name. */
  InvalidSubmission(Reason reason, Map<String, String> errors, Evaluator evaluator, Form form) {
    super(
        reason,
        "Nothing was saved. Please check: " + labels(errors.keySet(), form, evaluator) + ".");
    this.errors = new LinkedHashMap<>(errors);
  }

  public Map<String, String> errors() {
    return Collections.unmodifiableMap(errors);
  }

  /** What the visitor knows the elements or columns as. */
  static String labels(Collection<String> names, Form form, Evaluator evaluator) {
    return names.stream()
        .map(
            name ->
                form.elements().stream()
                    .filter(element -> element.name().equalsIgnoreCase(name))
                    .map(
                        element ->
                            Html.decode(evaluator.html(element.label()).replaceAll("<[^>]*+>", ""))
                                .strip())
                    .filter(label -> !label.isEmpty())
                    .findFirst()
                    .orElse(name))
        .collect(Collectors.joining(", "));
  }
}
