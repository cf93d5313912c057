package qfq.form.record;

import qfq.error.DefinitionException;
import qfq.form.definition.Form;
import qfq.report.column.SpecialColumns;
import qfq.sql.Column;
import qfq.sql.Table;
import qfq.store.Store;
import qfq.store.StoreKind;
import qfq.store.Stores;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.Evaluator;
import qfq.template.Result;
import qfq.template.Scope;
import qfq.template.Template;

/** Fills the stores that a form's variables read. */
public final class FormStores {
  private FormStores() {}

  /** Fills stores R, B, D, M and V, and returns the evaluator for the form's templates. */
  public static Evaluator enter(Form form, StoredRecord record, Visit visit) {
    Stores stores = visit.stores();
    Table table = form.table();
    stores.fill(StoreKind.RECORD, Store.of(record.values()));
    stores.fill(StoreKind.BEFORE, Store.of(record.values()));
    stores.fill(
        StoreKind.DEFAULT,
        name -> table.column(name).map(Column::defaultValue).map(Value::stored).orElse(null));
    stores.fill(
        StoreKind.COLUMN_TYPE,
        name -> table.column(name).map(Column::type).map(Value::stored).orElse(null));
    stores.useElementChecks(form.checks());
    Scope scope = Scope.of(visit, SpecialColumns.ALL).withDatabase(table.database());
    String escape = form.columns().text("escapeTypeDefault");
    Evaluator evaluator =
        new Evaluator(
            escape.equals("c") || escape.isEmpty() ? scope : scope.withEscapeDefault(escape));
    fillStoreVar(form.fillStoreVar(), evaluator);
    return evaluator;
  }

  private static void fillStoreVar(Template query, Evaluator evaluator) {
    if (query.isEmpty()) {
      return;
    }
    try (Result result = evaluator.rows(query)) {
      if (result.rows().total() > 1) {
        throw new DefinitionException(query.position(), "fillStoreVar may select one row at most.");
      }
      result.nextInto(evaluator.scope().visit().stores().writable(StoreKind.VARS));
    }
  }
}
