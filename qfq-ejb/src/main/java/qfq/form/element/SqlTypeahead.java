package qfq.form.element;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.form.key.Keys;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.template.Evaluator;
import qfq.template.Result;
import qfq.template.SqlTemplate;
import qfq.text.Html;
import qfq.text.SourceText;

/** Suggestions from {@code typeAheadSql}, in which each {@code ?} stands for what was typed. */
record SqlTypeahead(SqlTemplate search, Optional<SqlTemplate> prefetch) implements TypeaheadSource {
  private static final String TERM = "typeAheadTerm";
  private static final Pattern QUOTED_OR_MARK =
      Pattern.compile("'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|`[^`]*+`|\\?");

  static Optional<TypeaheadSource> of(ElementSpec spec) {
    return parse(spec.parameters(), "typeAheadSql")
        .map(search -> new SqlTypeahead(search, parse(spec.parameters(), "typeAheadSqlPrefetch")));
  }

  @Override
  public List<Suggestion> suggest(String term, int limit, Evaluator evaluator) {
    List<Suggestion> found = new ArrayList<>();
    // Stored text is encoded, so the apostrophe that was typed is looked for in both spellings.
    for (String spelling : new LinkedHashSet<>(List.of(term, Html.encode(term)))) {
      try (Result result =
          run(search, "%" + spelling.replaceAll("[\\\\%_]", "\\\\$0") + "%", evaluator)) {
        List<String> labels = result.rows().labels();
        boolean named = labels.contains("id") && labels.contains("value");
        int id = named ? labels.indexOf("id") : 0;
        int label = named ? labels.indexOf("value") : Math.min(1, labels.size() - 1);
        for (Value[] row = result.next();
            row != null && found.size() < limit;
            row = result.next()) {
          found.add(new Suggestion(row[id].text(), Html.decodeStored(row[label].text())));
        }
      }
    }
    return found.stream().distinct().toList();
  }

  @Override
  public Optional<String> label(String id, Evaluator evaluator) {
    return prefetch.flatMap(
        query -> {
          try (Result result = run(query, id, evaluator)) {
            return Optional.ofNullable(result.next())
                .map(row -> Html.decodeStored(Value.join(List.of(row)).text()));
          }
        });
  }

  private static Result run(SqlTemplate query, String term, Evaluator evaluator) {
    evaluator.scope().visit().stores().put(StoreKind.VARS, TERM, Value.browser(term));
    return evaluator.execute(query);
  }

  private static Optional<SqlTemplate> parse(Keys parameters, String key) {
    String text =
        parameters.text(key).replaceFirst("(?is)^\\{\\{\\s*!?\\s*(SELECT\\s.*)\\}\\}$", "$1");
    String bound =
        QUOTED_OR_MARK
            .matcher(text)
            .replaceAll(
                part ->
                    part.group().equals("?")
                        ? "'{{" + TERM + ":V::m}}'"
                        : Matcher.quoteReplacement(part.group()));
    return text.isEmpty()
        ? Optional.empty()
        : Optional.of(SqlTemplate.parse(SourceText.of(bound, parameters.source(key).position())));
  }
}
