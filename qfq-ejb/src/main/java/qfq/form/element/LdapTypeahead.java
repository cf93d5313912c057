package qfq.form.element;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qfq.form.key.ParameterKey;
import qfq.template.Evaluator;
import qfq.template.LdapText;
import qfq.template.Template;
import qfq.text.Html;

/** Suggestions from a directory. Each {@code ?} of a filter stands for what was typed. */
public final class LdapTypeahead implements TypeaheadSource {
  /** The keys of an element that its form may give in its place. */
  public static final List<ParameterKey> INHERITED =
      ParameterKey.declare(
          """
          typeAheadLdapSearch: The filter for suggestions. Each ? is the typed text.
          typeAheadLdapSearchPrefetch: The filter for the entry of a stored id, which is its ?.
          typeAheadLdapSearchPerToken: Each typed word must match the filter on its own.
          typeAheadLdapValuePrintf: The text of a suggestion, as a format in quotes and its attributes.
          typeAheadLdapIdPrintf: The same for what is stored. Either format serves for both if the other is missing.
          """);

  static final List<ParameterKey> KEYS =
      ParameterKey.join(
          List.of(
              ParameterKey.declare("typeAheadLdap: Takes the suggestions from a directory."),
              INHERITED));

  private static final String ID = "typeAheadLdapIdPrintf";
  private static final String LABEL = "typeAheadLdapValuePrintf";
  private static final int MOST_ENTRIES = 1000;
  private static final int MOST_WORDS = 10;

  private final LdapSource source;
  private final Template search;
  private final Template prefetch;
  private final boolean perWord;
  private final LdapFormat id;
  private final LdapFormat label;
  private final boolean encodes;

  private LdapTypeahead(ElementSpec spec) {
    source = new LdapSource(spec);
    search = LdapSource.required(spec, "typeAheadLdapSearch").template("typeAheadLdapSearch");
    prefetch =
        spec.inheriting("typeAheadLdapSearchPrefetch").template("typeAheadLdapSearchPrefetch");
    perWord = spec.inheriting("typeAheadLdapSearchPerToken").isOn("typeAheadLdapSearchPerToken");
    id = format(spec, ID, LABEL);
    label = format(spec, LABEL, ID);
    encodes = spec.columns().text("encode").equals("specialchar");
  }

  static Optional<TypeaheadSource> of(ElementSpec spec) {
    return spec.parameters().isOn("typeAheadLdap")
        ? Optional.of(new LdapTypeahead(spec))
        : Optional.empty();
  }

  @Override
  public List<Suggestion> suggest(String term, int limit, Evaluator evaluator) {
    LdapText text = new LdapText(evaluator);
    Stream<String> words =
        perWord ? Arrays.stream(term.strip().split("\\s+")).limit(MOST_WORDS) : Stream.of(term);
    // An empty term leaves two stars side by side, which is no filter. A value's stars are escaped.
    String filter =
        words
            .map(word -> text.filter(search, word).replaceAll("\\*+", "*"))
            .map(each -> each.startsWith("(") ? each : "(" + each + ")")
            .collect(Collectors.joining("", "(&", ")"));
    return find(filter, Math.max(1, Math.min(limit, MOST_ENTRIES)), evaluator);
  }

  @Override
  public Optional<String> label(String stored, Evaluator evaluator) {
    if (prefetch.isEmpty()) {
      return Optional.empty();
    }
    String filter =
        new LdapText(evaluator).filter(prefetch, encodes ? Html.decodeStored(stored) : stored);
    return find(filter, 1, evaluator).stream().findFirst().map(Suggestion::label);
  }

  private List<Suggestion> find(String filter, int limit, Evaluator evaluator) {
    List<String> attributes =
        Stream.concat(id.attributes().stream(), label.attributes().stream()).distinct().toList();
    return source.search(filter, attributes, limit, evaluator).stream()
        .map(
            entry ->
                new Suggestion(encodes ? Html.encode(id.of(entry)) : id.of(entry), label.of(entry)))
        .filter(suggestion -> !suggestion.id().isEmpty())
        .sorted(Comparator.comparing(Suggestion::label, String.CASE_INSENSITIVE_ORDER))
        .toList();
  }

  private static LdapFormat format(ElementSpec spec, String key, String other) {
    String given =
        spec.inheriting(key).has(key) || !spec.inheriting(other).has(other) ? key : other;
    return LdapFormat.of(LdapSource.required(spec, given), given);
  }
}
