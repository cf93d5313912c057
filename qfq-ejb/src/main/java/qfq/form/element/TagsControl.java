package qfq.form.element;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import qfq.form.key.ParameterKey;
import qfq.form.language.Phrase;
import qfq.store.StoreKind;
import qfq.store.Stores;
import qfq.store.Value;
import qfq.template.Evaluator;
import qfq.template.Template;
import qfq.text.Html;

/**
 * Several tags, typed as a comma list of their labels. A column holds their ids as a comma list.
 * With glue statements, the element's value is {@code id:label,...}, and the statements do the
 * saving.
 */
final class TagsControl implements Control, Suggesting {
  static final List<ParameterKey> KEYS =
      ParameterKey.declare(
          """
      typeAheadTag: Takes several suggestions, as tags.
      typeAheadTagDelimiter: The codes of the keys that end a tag; 9,13,44 by default.
      typeAheadTagInsert: Creates a tag that is new, from {{tagValue:V}}.
      typeAheadGlueInsert: Links the tag {{tagId:V}} to the record.
      typeAheadGlueDelete: Unlinks the tag {{tagId:V}}.
      """);
  private static final String NEW = "0";

  private final ElementSpec spec;
  private final TypeaheadControl single;
  private final Template create;
  private final Template link;
  private final Template unlink;

  TagsControl(ElementSpec spec, TypeaheadSource source) {
    this.spec = spec;
    single = new TypeaheadControl(spec, source);
    create = spec.parameters().statement("typeAheadTagInsert");
    link = spec.parameters().statement("typeAheadGlueInsert");
    unlink = spec.parameters().statement("typeAheadGlueDelete");
    if (link.isEmpty() != unlink.isEmpty() || (link.isEmpty() && !create.isEmpty())) {
      throw spec.parameters()
          .mistake(
              "typeAheadTag",
              "typeAheadGlueInsert and typeAheadGlueDelete go together, and typeAheadTagInsert needs both.");
    }
  }

  @Override
  public List<TypeaheadSource.Suggestion> suggest(String term, Evaluator evaluator) {
    return single.suggest(term, evaluator);
  }

  @Override
  public Widget show(String stored, boolean isNewRecord, Evaluator evaluator) {
    String labels =
        tags(stored, evaluator).stream()
            .map(tag -> tag.label().replace(",", "\\,"))
            .collect(Collectors.joining(", "));
    return single.widget(
        labels,
        Map.of("data-qfq-tags", spec.parameters().text("typeAheadTagDelimiter", "9,13,44")));
  }

  @Override
  public String unchecked(List<String> typed) {
    return single.unchecked(typed);
  }

  @Override
  public String accept(List<String> typed, String stored, Evaluator evaluator) throws InvalidValue {
    List<TypeaheadSource.Suggestion> held = tags(stored, evaluator);
    Set<String> accepted = new LinkedHashSet<>();
    for (String label : split(unchecked(typed))) {
      Optional<String> known =
          held.stream()
              .filter(tag -> tag.label().equalsIgnoreCase(label))
              .map(TypeaheadSource.Suggestion::id)
              .findFirst()
              .or(() -> single.byLabel(label, evaluator));
      if (link.isEmpty()) {
        accepted.add(
            (known.isPresent() ? known.get() : single.free(label, evaluator)).replace(",", "\\,"));
      } else if (known.isPresent() || !create.isEmpty()) {
        accepted.add(known.orElse(NEW) + ":" + Html.encode(label).replace(",", "\\,"));
      } else {
        throw new InvalidValue(Phrase.NOT_OFFERED.in(evaluator));
      }
    }
    return String.join(",", accepted);
  }

  @Override
  public void afterRecord(String accepted, Processing processing) {
    if (link.isEmpty()) {
      return;
    }
    Evaluator evaluator = processing.evaluator();
    Set<String> linked =
        tags(evaluator.text(spec.columns().template("value")), evaluator).stream()
            .map(TypeaheadSource.Suggestion::id)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    Set<String> gone = new LinkedHashSet<>(linked);
    Stores stores = evaluator.scope().visit().stores();
    for (TypeaheadSource.Suggestion tag : tags(accepted, evaluator)) {
      stores.put(
          StoreKind.VARS,
          "tagValue",
          Value.browser(TextControl.encodes(spec) ? Html.encode(tag.label()) : tag.label()));
      String id = tag.id().equals(NEW) ? evaluator.text(create) : tag.id();
      gone.remove(id);
      if (linked.add(id)) {
        run(link, id, evaluator);
      }
    }
    gone.forEach(id -> run(unlink, id, evaluator));
  }

  private static void run(Template statement, String id, Evaluator evaluator) {
    evaluator.scope().visit().stores().put(StoreKind.VARS, "tagId", Value.stored(id));
    evaluator.text(statement);
  }

  private List<TypeaheadSource.Suggestion> tags(String stored, Evaluator evaluator) {
    if (link.isEmpty()) {
      return split(stored).stream()
          .map(id -> new TypeaheadSource.Suggestion(id, single.label(id, evaluator)))
          .toList();
    }
    // A query cannot be expected to protect the commas in its labels, so only one before an id
    // counts.
    return Arrays.stream(stored.split("(?<!\\\\),(?=[\\w-]+:)"))
        .filter(pair -> !pair.isBlank())
        .map(pair -> pair.split(":", 2))
        .map(
            pair ->
                new TypeaheadSource.Suggestion(
                    pair[0].strip(), Html.decodeStored(pair[pair.length - 1].replace("\\,", ","))))
        .toList();
  }

  private static List<String> split(String list) {
    return Arrays.stream(list.split("(?<!\\\\),"))
        .map(item -> item.strip().replace("\\,", ","))
        .filter(item -> !item.isEmpty())
        .distinct()
        .toList();
  }
}
