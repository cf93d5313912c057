package qfq.form.action;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Spelling;
import qfq.form.element.ElementSpec;
import qfq.form.element.Processing;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.form.row.Records;
import qfq.sql.Column;
import qfq.sql.SqlSession;
import qfq.sql.Table;
import qfq.store.Value;
import qfq.template.Evaluator;
import qfq.template.Result;
import qfq.template.Template;

/** Copies the records that {@code sql1} selects. Its other columns replace the source's values. */
public final class Paste implements Action {
  static final List<ParameterKey> KEYS =
      ParameterKey.declare(
          """
      recordDestinationTable: The table that takes the copies.
      recordSourceTable: The table to copy from; the destination by default.
      translateIdColumn: A column that refers to records of the same table, and is to refer to their copies.
      """);

  /** The keys of a source record and of its copy. */
  public record Copy(String source, String created) {}

  private final Template query;
  private final Table source;
  private final Table destination;
  private final Optional<Column> translated;

  Paste(ElementSpec spec) {
    Keys parameters = spec.parameters();
    query = spec.columns().template("sql1");
    String name = parameters.text("recordDestinationTable");
    if (name.isEmpty() || query.rowQuery().isEmpty()) {
      throw spec.columns()
          .mistake("type", "a paste needs sql1 as {{!SELECT ...}}, and recordDestinationTable.");
    }
    destination = spec.form().table(name, query.position());
    source = spec.form().table(parameters.text("recordSourceTable", name), query.position());
    translated =
        Optional.of(parameters.text("translateIdColumn"))
            .filter(text -> !text.isEmpty())
            .map(this::column);
  }

  /** Nothing: a paste runs once for each record of the clipboard, through {@link #copy}. */
  @Override
  public void run(Processing processing) {}

  public List<Copy> copy(Evaluator evaluator) {
    SqlSession sql = evaluator.scope().visit().sql();
    Records from = Records.of(sql, source, query.position());
    Records to = Records.of(sql, destination, query.position());
    List<Copy> copies = new ArrayList<>();
    try (Result result = evaluator.rows(query)) {
      result.rows().total();
      List<String> labels = result.rows().labels();
      if (!labels.contains("id")) {
        throw new DefinitionException(
            query.position(), "the query needs a column \"id\", which names the source.");
      }
      for (Value[] row = result.next(); row != null; row = result.next()) {
        Map<Column, String> overrides = new HashMap<>();
        for (int i = 0; i < row.length; i++) {
          if (!labels.get(i).equals("id")) {
            overrides.put(column(labels.get(i)), row[i].text());
          }
        }
        String id = row[labels.indexOf("id")].text();
        copies.add(new Copy(id, to.copy(from, id, overrides)));
      }
    }
    translated.ifPresent(column -> translate(column, copies, to));
    return copies;
  }

  private static void translate(Column column, List<Copy> copies, Records records) {
    Map<String, String> created = new HashMap<>();
    copies.forEach(copy -> created.put(copy.source(), copy.created()));
    for (Copy copy : copies) {
      String target = created.get(records.read(copy.created()).text(column));
      if (target != null) {
        records.update(
            copy.created(), Collections.<Column, @Nullable String>singletonMap(column, target));
      }
    }
  }

  private Column column(String name) {
    return destination
        .column(name)
        .orElseThrow(
            () ->
                new DefinitionException(
                    query.position(), Spelling.unknown("column", name, destination.columnNames())));
  }
}
