package qfq.form.record;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import qfq.error.DefinitionException;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.form.element.Statements;
import qfq.form.row.StoredRecord;
import qfq.report.column.SpecialColumns;
import qfq.sql.Column;
import qfq.sql.Table;
import qfq.store.Store;
import qfq.store.StoreKind;
import qfq.store.Stores;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.Evaluator;
import qfq.template.Scope;
import qfq.text.Html;

/** Fills the stores that a form's variables read. */
public final class FormStores {
  private FormStores() {}

  /** Fills stores R, B, D, M and V, and returns the evaluator for the form's templates. */
  public static Evaluator enter(Form form, StoredRecord record, Visit visit) {
    return enter(form, Store.of(record.values()), visit);
  }

  public static Evaluator enter(Form form, Store record, Visit visit) {
    Stores stores = visit.stores();
    Table table = form.table();
    stores.fill(StoreKind.RECORD, record);
    stores.fill(StoreKind.BEFORE, record);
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
    Statements.fillStoreVar(form.parameters().template("fillStoreVar"), evaluator);
    return evaluator;
  }

  /** Fills store F with what was sent, so that the form's queries can read it before the checks. */
  public static void fillUnchecked(Form form, Map<String, List<String>> values, Visit visit) {
    visit.stores().fill(StoreKind.FORM, Store.NONE);
    for (Element element : form.elements()) {
      List<String> typed = values.getOrDefault(element.name(), List.of());
      if (typed.isEmpty() || !element.control().takesInput()) {
        continue;
      }
      if (element.control().isSecret()) {
        typed.forEach(
            secret ->
                List.of(secret.strip(), Html.encode(secret.strip())).forEach(visit.sql()::conceal));
      }
      if (!element.isAlwaysLocked(visit.visitor())) {
        visit
            .stores()
            .put(StoreKind.FORM, element.name(), Value.browser(element.control().unchecked(typed)));
      }
    }
  }

  /** Takes out of store F what was sent for a locked element, or it could unlock another one. */
  public static void dropLocked(Form form, StoredRecord record, Visit visit) {
    Map<String, Value> sent = visit.stores().writable(StoreKind.FORM);
    List<Element> doubtful =
        form.elements().stream()
            .filter(
                element ->
                    sent.containsKey(element.name())
                        && element.control().takesInput()
                        && element.hasComputedMode())
            .toList();
    for (boolean dropped = !doubtful.isEmpty(); dropped; ) {
      dropped = false;
      OpenRecord trial = new OpenRecord(form, record, visit, new Aftermath());
      for (Element element : form.elements()) {
        trial.prepare(element);
        dropped |=
            doubtful.contains(element)
                && !trial.isSaved(element)
                && sent.remove(element.name()) != null;
      }
    }
  }

  /** The elements that are writable before anything is typed, as at the form's load. */
  static Set<Element> writableWithoutInput(Form form, StoredRecord record, Visit visit) {
    Runnable restore = visit.stores().restorePoint();
    Set<Element> writable = new HashSet<>();
    try {
      visit.stores().fill(StoreKind.FORM, Store.NONE);
      OpenRecord trial = new OpenRecord(form, record, visit, new Aftermath());
      for (Element element : form.elements()) {
        trial.prepare(element);
        if (trial.mode(element).isWritable()) {
          writable.add(element);
        }
      }
      return writable;
    } catch (DefinitionException needsInput) {
      // A form that only serves REST may have queries that cannot run without store F.
      return Set.of();
    } finally {
      restore.run();
    }
  }
}
