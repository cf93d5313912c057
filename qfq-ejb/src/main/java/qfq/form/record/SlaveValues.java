package qfq.form.record;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.form.element.ElementSpec;
import qfq.form.row.StoredRecord;
import qfq.store.Store;
import qfq.store.StoreKind;
import qfq.store.Visit;

/**
 * What a form shows of other tables and writes back to them. It belongs to the record's version.
 */
public final class SlaveValues {
  private static final Pattern VARYING =
      Pattern.compile(
          "(?i)\\b(?:NOW|SYSDATE|CURTIME|CURRENT_TIME\\w*|UNIX_TIMESTAMP|RAND|UUID)\\b|\\{\\{random:");

  private SlaveValues() {}

  /** The values by element name, as a form without typed values has them. */
  public static StoredRecord of(Form form, StoredRecord record, Visit visit) {
    List<Element> slaves =
        form.elements().stream().filter(element -> isSlave(element, form)).toList();
    if (slaves.isEmpty() || record.values().isEmpty()) {
      return StoredRecord.NONE;
    }
    visit.stores().fill(StoreKind.FORM, Store.NONE);
    OpenRecord open = new OpenRecord(form, record, visit, new Aftermath());
    Map<String, @Nullable String> values = new LinkedHashMap<>();
    for (Element element : form.elements()) {
      open.prepare(element);
      if (slaves.contains(element) && open.mode(element).isWritable()) {
        values.put(
            element.name(),
            element
                .valueOfCopies()
                .map(query -> Element.copyValues(query, open.evaluator()).toString())
                .orElseGet(() -> element.initialValue(open.evaluator())));
      }
    }
    return new StoredRecord(values);
  }

  private static boolean isSlave(Element element, Form form) {
    ElementSpec spec = element.spec();
    if (!element.control().takesInput()
        || !element.hasValue()
        || spec.column().isPresent()
        || VARYING.matcher(spec.columns().text("value")).find()) {
      return false;
    }
    return element.valueOfCopies().isPresent()
        ? spec.copy() == 1
        : element.statements().writes()
            || spec.parameters().has("typeAheadGlueInsert")
            || form.actions().stream()
                .anyMatch(action -> action.statements().honored().contains(element.name()));
  }
}
