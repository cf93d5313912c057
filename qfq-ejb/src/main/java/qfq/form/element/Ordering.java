package qfq.form.element;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qfq.error.Refusal;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.form.language.Phrase;
import qfq.form.row.Records;
import qfq.sql.Column;
import qfq.sql.Table;
import qfq.store.Value;
import qfq.template.Evaluator;
import qfq.template.Result;
import qfq.template.Template;

/** The rows of a query in their order, and the column in which a table keeps that order. */
public record Ordering(Template query, Table table, Column column, int interval) {
  public static final List<ParameterKey> KEYS =
      ParameterKey.declare(
          """
      orderColumn: The column that drag and drop renumbers; ord by default.
      orderInterval: The step between its numbers; 10 by default.
      """);

  /** Empty if the table lacks the column. */
  public static Optional<Ordering> of(Template query, Table table, Keys parameters) {
    int interval = Math.max(1, parameters.number("orderInterval", 10));
    return table
        .column(parameters.text("orderColumn", "ord"))
        .map(column -> new Ordering(query, table, column, interval));
  }

  /** Moves one row next to another, renumbers all, and returns the new number of each id. */
  public Map<String, String> move(
      String dragged, String target, boolean after, Evaluator evaluator) {
    List<String> ids = ids(evaluator);
    if (dragged.equals(target) || !ids.remove(dragged) || !ids.contains(target)) {
      throw new Refusal(Refusal.Reason.CONFLICT, Phrase.LIST_CHANGED.in(evaluator));
    }
    ids.add(ids.indexOf(target) + (after ? 1 : 0), dragged);
    Records records = Records.of(evaluator.scope().visit().sql(), table, query.position());
    Map<String, String> numbers = new LinkedHashMap<>();
    for (String id : ids) {
      String number = String.valueOf((numbers.size() + 1L) * interval);
      numbers.put(id, number);
      records.update(id, Collections.<Column, @Nullable String>singletonMap(column, number));
    }
    return numbers;
  }

  private List<String> ids(Evaluator evaluator) {
    Set<String> ids = new LinkedHashSet<>();
    try (Result result = evaluator.rows(query)) {
      int index =
          SubrecordRows.idIndex(
              result.columns().stream().map(SubrecordColumn::of).toList(), query.position());
      for (Value[] row = result.next(); row != null; row = result.next()) {
        ids.add(row[index].text());
      }
    }
    return new ArrayList<>(ids);
  }
}
