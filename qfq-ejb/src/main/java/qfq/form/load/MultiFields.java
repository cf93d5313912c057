package qfq.form.load;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import qfq.form.definition.Form;
import qfq.form.element.Mode;
import qfq.form.element.Widget;
import qfq.form.language.Phrase;
import qfq.form.record.FormStores;
import qfq.form.record.MultiRow;
import qfq.form.record.OpenRecord;
import qfq.form.row.StoredRecord;
import qfq.store.StoreKind;
import qfq.store.Visit;
import qfq.template.html.HtmlOutput;

/** The rows of a multi form, as one field whose children are the records. */
final class MultiFields {
  private final OpenRecord whole;
  private final Map<String, String> versions = new LinkedHashMap<>();

  MultiFields(OpenRecord whole) {
    this.whole = whole;
  }

  /** {@code typed} is there for a dynamic update. */
  Field make(Optional<Map<String, List<String>>> typed) {
    Form form = whole.form();
    Visit visit = whole.visit();
    List<MultiRow> rows = MultiRow.select(form, whole.evaluator());
    if (rows.isEmpty()) {
      String message =
          whole
              .evaluator()
              .html(
                  form.parameters()
                      .template(
                          form.parameters().has("multiMgsNoRecord")
                              ? "multiMgsNoRecord"
                              : "multiMsgNoRecord"));
      return part(
          "records", message.isEmpty() ? Phrase.NO_DATA.in(visit) : message, List.of(), List.of());
    }
    List<Field> records = new ArrayList<>();
    for (MultiRow row : rows) {
      OpenRecord open = row.open(form, typed.orElse(Map.of()), visit);
      Fields own = new Fields(open, typed.isPresent(), row.idSuffix(), row.suffix());
      List<Field> fields = visit.stores().keeping(StoreKind.SIP, own::make);
      versions.put(row.key(), own.version(open.record().tag()));
      records.add(part("record", "", cells(row, visit), fields));
    }
    FormStores.enter(form, StoredRecord.NONE, visit);
    return part(
        form.columns().text("multiMode").equals("vertical") ? "stackedRecords" : "records",
        "",
        List.of(),
        records);
  }

  /** The version of each row, by its key. */
  String version() {
    return MultiRow.version(versions);
  }

  /**
   * The shown columns of {@code multiSql}: each one's title as the value, and its cell as the
   * label.
   */
  private List<Widget.Choice> cells(MultiRow row, Visit visit) {
    List<Widget.Choice> cells = new ArrayList<>();
    row.columns()
        .forEach(
            (label, value) -> {
              if (!label.startsWith("_")) {
                HtmlOutput out = HtmlOutput.collecting(visit.location().nonce());
                out.value(value);
                cells.add(new Widget.Choice(label, out.collected(), false));
              }
            });
    return cells;
  }

  private static Field part(
      String kind, String text, List<Widget.Choice> cells, List<Field> children) {
    return new Field(
        "",
        "",
        "",
        "",
        Mode.SHOW,
        new Widget(kind, text, cells, Map.of()),
        Frame.NONE,
        false,
        false,
        children);
  }
}
