package qfq.form.save;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import qfq.error.Refusal;
import qfq.file.UnfitFile;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.form.language.Phrase;
import qfq.form.record.OpenRecord;
import qfq.store.FailedChecks;
import qfq.template.Evaluator;
import qfq.text.Html;

/** A save that is refused because of its fields. */
public class InvalidSubmission extends Refusal {
  private static final long serialVersionUID = 1L;

  private final LinkedHashMap<String, String> errors;

  /** Takes a message for each input, by name, and the names of the elements that they belong to. */
  InvalidSubmission(
      Reason reason, Map<String, String> errors, Collection<String> elements, OpenRecord open) {
    super(
        reason,
        Phrase.CHECK_FIELDS.in(open.visit(), labels(elements, open.form(), open.evaluator())));
    this.errors = new LinkedHashMap<>(errors);
  }

  static InvalidSubmission of(Element element, UnfitFile unfit, OpenRecord open) {
    return new InvalidSubmission(
        unfit.reason(),
        Map.of(element.name(), String.valueOf(unfit.getMessage())),
        List.of(element.name()),
        open);
  }

  /** At the field whose value failed the check, if it was a field's. */
  static Refusal of(FailedChecks.MarkerRefused refused, OpenRecord open) {
    return open.form()
        .element(refused.variable())
        .<Refusal>map(
            element ->
                new InvalidSubmission(
                    refused.reason(),
                    Map.of(
                        element.name(),
                        element.checkMessage(refused.checkName(), open.evaluator())),
                    List.of(element.name()),
                    open))
        .orElse(refused);
  }

  public Map<String, String> errors() {
    return Collections.unmodifiableMap(errors);
  }

  /** What the visitor knows the elements or columns as. */
  static String labels(Collection<String> names, Form form, Evaluator evaluator) {
    return names.stream()
        .map(
            name ->
                form.element(name)
                    .map(element -> Html.plain(evaluator.html(element.label())))
                    .filter(label -> !label.isEmpty())
                    .orElse(name))
        .collect(Collectors.joining(", "));
  }
}
