package qfq.form.element;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import qfq.form.key.ParameterKey;
import qfq.form.language.Phrase;
import qfq.template.Evaluator;
import qfq.text.Html;

/**
 * A text that shows a label and stores an id. A browser sends the text and then the chosen id;
 * without a script, or over REST, either one alone will do.
 */
final class TypeaheadControl implements Control, Suggesting {
  static final List<ParameterKey> KEYS =
      ParameterKey.declare(
          """
      typeAheadSql: The query for suggestions, with columns id and value. Each ? is the typed text, between two %.
      typeAheadSqlPrefetch: The query for the text of a stored id, which is its ?.
      typeAheadLimit: The most suggestions; 20 by default.
      typeAheadMinLength: The characters before the first lookup; 2 by default.
      typeAheadPedantic: With 0, a text that is not among the suggestions is taken too.
      """);
  private static final int SEARCHED = 1000;

  private final TypeaheadSource source;
  private final TextControl text;
  private final int limit;
  private final int minLength;
  private final boolean pedantic;

  TypeaheadControl(ElementSpec spec, TypeaheadSource source) {
    this.source = source;
    text = new TextControl(spec);
    limit = spec.inheriting("typeAheadLimit").number("typeAheadLimit", 20);
    minLength = spec.inheriting("typeAheadMinLength").number("typeAheadMinLength", 2);
    pedantic = !spec.inheriting("typeAheadPedantic").text("typeAheadPedantic").equals("0");
  }

  @Override
  public List<TypeaheadSource.Suggestion> suggest(String term, Evaluator evaluator) {
    return term.strip().length() < minLength
        ? List.of()
        : source.suggest(term.strip(), limit, evaluator);
  }

  @Override
  public Widget show(String stored, boolean isNewRecord, Evaluator evaluator) {
    return widget(label(stored, evaluator), Map.of("data-qfq-chosen", stored));
  }

  /** A client's value is an id before it is a label. */
  @Override
  public List<String> ofRest(List<String> sent) {
    return sent.size() == 1 ? List.of(sent.get(0), sent.get(0)) : sent;
  }

  @Override
  public String unchecked(List<String> typed) {
    return typed.isEmpty() ? "" : typed.get(typed.size() - 1).strip();
  }

  @Override
  public String accept(List<String> typed, String stored, Evaluator evaluator) throws InvalidValue {
    String shown = typed.get(0).strip();
    String given = unchecked(typed);
    if (given.equals(stored) || (typed.size() == 1 && given.equals(label(stored, evaluator)))) {
      return stored;
    }
    if (given.isEmpty()) {
      return "";
    }
    Optional<String> id =
        Optional.<String>empty()
            .or(() -> typed.size() == 1 ? byLabel(shown, evaluator) : Optional.empty())
            .or(() -> Optional.of(given).filter(chosen -> isOffered(chosen, shown, evaluator)))
            .or(
                () ->
                    typed.size() > 1 && shown.equals(given)
                        ? byLabel(shown, evaluator)
                        : Optional.empty());
    if (id.isPresent()) {
      // The check is about what is stored, not about what is shown.
      text.check(Html.decodeStored(id.get()), evaluator);
      return id.get();
    }
    return free(shown, evaluator);
  }

  Widget widget(String value, Map<String, String> attributes) {
    return new Widget("text", value, List.of(), attributes)
        .with(Map.of("data-qfq-typeahead", String.valueOf(minLength), "autocomplete", "off"), "");
  }

  String label(String id, Evaluator evaluator) {
    return id.isEmpty() || id.equals("0")
        ? ""
        : source.label(id, evaluator).orElse(Html.decodeStored(id));
  }

  /** The id of the one entry with this label. */
  Optional<String> byLabel(String label, Evaluator evaluator) {
    List<String> ids =
        source.suggest(label, SEARCHED, evaluator).stream()
            .filter(found -> found.label().equalsIgnoreCase(label))
            .map(TypeaheadSource.Suggestion::id)
            .toList();
    return ids.size() == 1 ? Optional.of(ids.get(0)) : Optional.empty();
  }

  /** Takes a text that the source does not have, if the element allows that. */
  String free(String typed, Evaluator evaluator) throws InvalidValue {
    if (pedantic) {
      throw new InvalidValue(Phrase.NOT_OFFERED.in(evaluator));
    }
    return text.accept(List.of(typed), "", evaluator);
  }

  /** The search alone says what is offered: a prefetch may know ids that the search leaves out. */
  boolean isOffered(String id, String term, Evaluator evaluator) {
    Predicate<String> finds =
        searched ->
            source.suggest(searched, Integer.MAX_VALUE, evaluator).stream()
                .anyMatch(found -> found.id().equals(id));
    return finds.test(term)
        || source
            .label(id, evaluator)
            .filter(
                label ->
                    Stream.concat(
                            Stream.of(label), Arrays.stream(label.split("[\\s,()]+")).limit(5))
                        .anyMatch(finds))
            .isPresent()
        // With neither a label nor a prefetch, only the whole list can tell.
        || (term.equals(id)
            && id.matches("[0-9]+")
            && source.label(id, evaluator).isEmpty()
            && finds.test(""));
  }
}
