package qfq.form.element;

import java.util.List;
import qfq.template.Evaluator;

/** A control that offers suggestions while the visitor types. */
public interface Suggesting {
  List<TypeaheadSource.Suggestion> suggest(String term, Evaluator evaluator);
}
