package qfq.form.element;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.store.Value;
import qfq.template.Evaluator;
import qfq.template.Result;
import qfq.template.Scope;
import qfq.template.Template;

/**
 * One page of a subrecord's query.
 *
 * @param first the number of rows before this page
 */
record SubrecordRows(
    List<SubrecordColumn> columns, List<List<Value>> rows, long first, long total) {
  /** {@code page} counts from 0; one beyond the end gives the last. */
  static SubrecordRows select(Template query, int page, int size, Evaluator evaluator) {
    Scope scope = evaluator.scope();
    Evaluator own =
        new Evaluator(
            new Scope(
                scope.visit(),
                SubrecordColumn.SPECIAL,
                scope.levels(),
                scope.database(),
                scope.escapeDefault()));
    try (Result result = own.rows(query)) {
      List<List<Value>> rows = new ArrayList<>();
      long first = 0;
      long total = 0;
      for (Value[] row = result.next(); row != null; row = result.next()) {
        if (total / size <= page) {
          if (total % size == 0) {
            rows.clear();
            first = total;
          }
          rows.add(List.of(row));
        }
        total++;
      }
      return new SubrecordRows(
          result.columns().stream().map(SubrecordColumn::of).toList(), rows, first, total);
    }
  }

  static int idIndex(List<SubrecordColumn> columns, Position position) {
    return IntStream.range(0, columns.size())
        .filter(i -> columns.get(i).isNamed("id"))
        .findFirst()
        .orElseThrow(
            () -> new DefinitionException(position, "the query needs a column \"id\" or \"_id\"."));
  }

  Optional<String> text(List<Value> row, String name) {
    return IntStream.range(0, columns.size())
        .filter(i -> columns.get(i).isNamed(name))
        .mapToObj(i -> row.get(i).text())
        .findFirst();
  }
}
