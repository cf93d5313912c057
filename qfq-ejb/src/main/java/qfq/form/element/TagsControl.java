package qfq.form.element;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonException;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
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
import qfq.text.JsonText;

/**
 * Several tags, typed as a comma list of their labels. A column holds their ids as a comma list.
 * With glue statements, the element's value is {@code id:label,...}, and the statements do the
 * saving. Once the tags have been changed, a script sends them a second time, as JSON with their
 * ids.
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

  /**
   * A tag as it was sent.
   *
   * @param id empty if only its label is known
   * @param term what was typed when it was picked
   */
  private record Sent(String id, String label, String term) {}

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
    List<TypeaheadSource.Suggestion> tags = tags(stored, evaluator);
    JsonArrayBuilder list = JsonText.JSON.createArrayBuilder();
    tags.forEach(
        tag ->
            list.add(
                JsonText.JSON.createObjectBuilder().add("id", tag.id()).add("label", tag.label())));
    return single.widget(
        labels(tags),
        Map.of(
            "data-qfq-tags",
            spec.parameters().text("typeAheadTagDelimiter", "9,13,44"),
            "data-qfq-tag-list",
            list.build().toString()));
  }

  @Override
  public String unchecked(List<String> typed) {
    return hasIds(typed) ? typed.get(0).strip() : single.unchecked(typed);
  }

  @Override
  public String accept(List<String> typed, String stored, Evaluator evaluator) throws InvalidValue {
    List<TypeaheadSource.Suggestion> held = tags(stored, evaluator);
    if (!hasIds(typed) && unchecked(typed).equals(labels(held).strip())) {
      return stored;
    }
    Set<String> ids = new HashSet<>();
    Set<String> accepted = new LinkedHashSet<>();
    for (Sent tag : sent(typed, evaluator)) {
      Optional<String> known = identify(tag, held, ids, evaluator);
      if (known.isPresent() && !ids.add(known.get())) {
        continue;
      }
      if (link.isEmpty()) {
        accepted.add(escaped(known.isPresent() ? known.get() : single.free(tag.label, evaluator)));
      } else if (known.isPresent() || !create.isEmpty()) {
        accepted.add(known.orElse(NEW) + ":" + escaped(Html.encode(tag.label)));
      } else {
        throw new InvalidValue(Phrase.NOT_OFFERED.in(evaluator));
      }
    }
    return String.join(",", accepted);
  }

  /**
   * The id of a tag; empty if it is new. Equal labels stand for the held tags one after another.
   */
  private Optional<String> identify(
      Sent tag, List<TypeaheadSource.Suggestion> held, Set<String> taken, Evaluator evaluator)
      throws InvalidValue {
    if (held.stream().anyMatch(own -> own.id().equals(tag.id))
        || (!tag.id.isEmpty() && single.isOffered(tag.id, tag.term, evaluator))) {
      return Optional.of(tag.id);
    }
    // Where free text is allowed, a dynamic update shows it with itself as its id.
    if (!tag.id.isEmpty() && !Html.decodeStored(tag.id).equals(tag.label)) {
      throw new InvalidValue(Phrase.NOT_OFFERED.in(evaluator));
    }
    return held.stream()
        .filter(own -> own.label().strip().equalsIgnoreCase(tag.label))
        .map(TypeaheadSource.Suggestion::id)
        .min(Comparator.comparing(taken::contains))
        .or(() -> single.byLabel(tag.label, evaluator));
  }

  private static boolean hasIds(List<String> typed) {
    return typed.size() == 2 && typed.get(1).startsWith("[");
  }

  private List<Sent> sent(List<String> typed, Evaluator evaluator) throws InvalidValue {
    if (!hasIds(typed)) {
      return split(unchecked(typed)).stream().map(label -> new Sent("", label, label)).toList();
    }
    List<Sent> tags = new ArrayList<>();
    try {
      for (JsonValue each : JsonText.parse(typed.get(1), 2).asJsonArray()) {
        if (!(each instanceof JsonObject tag)) {
          throw new InvalidValue(Phrase.NOT_OFFERED.in(evaluator));
        }
        String label = tag.getString("label", "").strip();
        tags.add(new Sent(tag.getString("id", ""), label, tag.getString("term", label).strip()));
      }
    } catch (JsonException malformed) {
      throw new InvalidValue(Phrase.NOT_OFFERED.in(evaluator));
    }
    tags.removeIf(tag -> tag.id.isEmpty() && tag.label.isEmpty());
    return tags;
  }

  private static String labels(List<TypeaheadSource.Suggestion> tags) {
    return tags.stream().map(tag -> escaped(tag.label())).collect(Collectors.joining(", "));
  }

  private static String escaped(String item) {
    return item.replace(",", "\\,");
  }

  @Override
  public void afterRecord(String accepted, Processing processing) {
    if (link.isEmpty()) {
      return;
    }
    Evaluator evaluator = processing.evaluator();
    List<TypeaheadSource.Suggestion> held =
        tags(evaluator.text(spec.columns().template("value")), evaluator);
    Set<String> linked =
        held.stream()
            .map(TypeaheadSource.Suggestion::id)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    Set<String> gone = new LinkedHashSet<>(linked);
    Stores stores = evaluator.scope().visit().stores();
    for (TypeaheadSource.Suggestion tag : tags(accepted, evaluator)) {
      stores.put(
          StoreKind.VARS,
          "tagValue",
          Value.browser(TextControl.encodes(spec) ? Html.encode(tag.label()) : tag.label()));
      // A row of the source may have the key 0 too.
      boolean isNew = tag.id().equals(NEW) && !create.isEmpty() && !held.contains(tag);
      String id = isNew ? evaluator.text(create) : tag.id();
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
          .distinct()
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
        .toList();
  }
}
