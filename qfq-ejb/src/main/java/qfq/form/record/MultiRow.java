package qfq.form.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import qfq.error.DefinitionException;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.form.row.StoredRecord;
import qfq.store.Store;
import qfq.store.StoreKind;
import qfq.store.Stores;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.Evaluator;
import qfq.template.Result;
import qfq.template.Template;
import qfq.text.Urls;

/**
 * A row of a multi form.
 *
 * @param columns what {@code multiSql} selected, by label
 */
public record MultiRow(String key, Map<String, Value> columns) {
  public static List<MultiRow> select(Form form, Evaluator evaluator) {
    Template query = form.columns().template("multiSql");
    Map<String, MultiRow> rows = new LinkedHashMap<>();
    try (Result result = evaluator.rows(query)) {
      List<String> labels = result.rows().labels();
      int id = Math.max(labels.indexOf("id"), labels.indexOf("_id"));
      if (id < 0) {
        throw new DefinitionException(
            query.position(), "the query needs a column \"id\" or \"_id\".");
      }
      for (Value[] row = result.next(); row != null; row = result.next()) {
        Map<String, Value> columns = new LinkedHashMap<>();
        for (int i = 0; i < row.length; i++) {
          columns.put(labels.get(i), row[i]);
        }
        if (rows.put(row[id].text(), new MultiRow(row[id].text(), columns)) != null) {
          throw new DefinitionException(
              query.position(), "the query selects the id " + row[id] + " twice.");
        }
      }
    }
    return List.copyOf(rows.values());
  }

  /** The versions of all rows as one text. The prefix lets a key be empty. */
  public static String version(Map<String, String> byKey) {
    Map<String, String> named = new LinkedHashMap<>();
    byKey.forEach((key, version) -> named.put("r" + key, version));
    return Urls.query(named);
  }

  /** The reverse of {@link #version}. */
  public static Map<String, String> versions(String version) {
    Map<String, String> byKey = new LinkedHashMap<>();
    Urls.parameters(version).forEach((name, own) -> byKey.put(name.substring(1), own));
    return byKey;
  }

  /** What follows an element's name in the name of this row's input. */
  public String suffix() {
    return "-" + key;
  }

  /** What follows an element's id in the id of this row's field. */
  public String idSuffix() {
    return "r" + HexFormat.of().formatHex(key.getBytes(UTF_8));
  }

  /** Reads the row's record and fills the stores, for drawing it. */
  public OpenRecord open(Form form, Map<String, List<String>> typed, Visit visit) {
    StoredRecord record = form.records(visit).read(key);
    fillParent(record, visit.stores());
    FormStores.fillUnchecked(form, own(form, typed), visit);
    return new OpenRecord(form, record, visit, new Aftermath());
  }

  /** The values that were sent for this row, by element name. */
  public Map<String, List<String>> own(Form form, Map<String, List<String>> sent) {
    Map<String, List<String>> values = new HashMap<>();
    for (Element element : form.elements()) {
      List<String> typed = sent.get(element.name() + suffix());
      if (typed != null) {
        values.put(element.name(), typed);
      }
    }
    values.put(
        "_removed",
        sent.getOrDefault("_removed", List.of()).stream()
            .filter(id -> id.endsWith(idSuffix()))
            .map(id -> id.split("r", 2)[0])
            .toList());
    values.values().removeIf(List::isEmpty);
    return values;
  }

  /** Fills store P with the record and the selected columns. */
  public void fillParent(StoredRecord record, Stores stores) {
    stores.fill(StoreKind.PARENT, Store.of(record.values()));
    columns.forEach(
        (label, value) -> stores.put(StoreKind.PARENT, label.replaceFirst("^_", ""), value));
  }
}
