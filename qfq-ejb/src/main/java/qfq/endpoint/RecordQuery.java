package qfq.endpoint;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qfq.form.action.ActionElement;
import qfq.form.action.Phase;
import qfq.form.definition.Form;
import qfq.form.record.FormStores;
import qfq.form.row.StoredRecord;
import qfq.sql.Column;
import qfq.sql.ColumnShape;
import qfq.store.Origin;
import qfq.store.Store;
import qfq.template.Evaluator;
import qfq.template.Node;
import qfq.template.Result;
import qfq.template.Template;

/**
 * A GET of one record by a form that does nothing but select from its own table. If {@code
 * restSqlData} shows all columns, its row is the record, and one statement is enough.
 */
final class RecordQuery {
  private final Endpoint endpoint;
  private final Form form;
  private @Nullable StoredRecord record;

  RecordQuery(Endpoint endpoint) {
    this.endpoint = endpoint;
    form = endpoint.form();
  }

  static boolean serves(Form form, Node.SqlVariable query) {
    for (ActionElement action : form.actions()) {
      if (action.type().phases().contains(Phase.BEFORE_LOAD)
          || action.type().phases().contains(Phase.AFTER_LOAD)) {
        return false;
      }
    }
    return !form.parameters().has("fillStoreVar")
        && query.database().isEmpty()
        && query.sql().plan().selectsFromOnly(form.table().name());
  }

  /** Empty if the query selects no row. */
  Optional<Answer> answer(Template query, Format format) {
    endpoint.call().requireAccess(endpoint.visit());
    Evaluator evaluator =
        FormStores.enter(form, name -> Store.of(record().values()).find(name), endpoint.visit());
    Optional<String> body;
    try (Result result = evaluator.rows(query)) {
      TypedRows rows = new TypedRows(result, form);
      if (record == null) {
        record = recordIn(result, rows.columns());
      }
      body = format.one(rows);
    }
    return body.map(
        text -> new Answer(form.key().text(record().values()), text, Answer.tagOf(record(), text)));
  }

  private StoredRecord record() {
    if (record == null) {
      record = form.records(endpoint.visit()).read(endpoint.path().key());
    }
    return record;
  }

  private @Nullable StoredRecord recordIn(Result result, List<ColumnShape> shapes) {
    @Nullable String[] row = result.rows().peek();
    if (row == null || !form.table().primaryKey().equals(form.key().names())) {
      return null;
    }
    Map<String, @Nullable String> shown = new HashMap<>();
    for (int i = 0; i < row.length; i++) {
      if (result.rows().isTableColumn(i) && result.columns().get(i).origin() == Origin.STORED) {
        shown.put(shapes.get(i).name(), row[i]);
      }
    }
    Map<String, @Nullable String> values = new LinkedHashMap<>();
    // A record has its invisible columns last, and its tag depends on the order.
    for (Column column :
        form.table().columns().stream().sorted(Comparator.comparing(Column::invisible)).toList()) {
      if (!shown.containsKey(column.name())) {
        return null;
      }
      values.put(column.name(), shown.get(column.name()));
    }
    // A column has been added a moment ago.
    if (!form.table().columnNames().containsAll(shown.keySet())) {
      return null;
    }
    return form.key().text(values).equals(endpoint.path().key()) ? new StoredRecord(values) : null;
  }
}
