package qfq.form.element;

import java.util.List;
import java.util.Optional;
import qfq.template.Evaluator;

/**
 * Where the suggestions of a typeahead come from. Ids are as they are stored; labels are plain
 * text.
 */
public interface TypeaheadSource {
  /** One entry of the source. */
  record Suggestion(String id, String label) {}

  List<Suggestion> suggest(String term, int limit, Evaluator evaluator);

  /** The label of an id; empty if the source does not have the id, or cannot look ids up. */
  Optional<String> label(String id, Evaluator evaluator);
}
