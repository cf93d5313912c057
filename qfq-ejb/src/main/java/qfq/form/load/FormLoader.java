package qfq.form.load;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.form.element.Mode;
import qfq.form.element.Widget;
import qfq.form.record.FormCall;
import qfq.form.record.FormStores;
import qfq.form.record.Records;
import qfq.form.record.StoredRecord;
import qfq.store.Visit;
import qfq.template.Evaluator;
import qfq.text.Html;

/** Loads a record into a form. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class FormLoader {
  public LoadedForm load(FormCall call, Visit visit) {
    call.requireAccess(visit);
    Form form = call.form();
    StoredRecord record =
        call.isNew() ? StoredRecord.NONE : Records.of(form, visit).read(call.key());
    Evaluator evaluator = FormStores.enter(form, record, visit);
    List<Field> fields = new ArrayList<>();
    for (Element element : form.elements()) {
      Mode mode = element.mode(evaluator);
      if (mode != Mode.HIDDEN) {
        fields.add(field("f" + fields.size(), element, mode, call, evaluator));
      }
    }
    return new LoadedForm(call, evaluator.html(form.title()), fields, record.version());
  }

  private static Field field(
      String id, Element element, Mode mode, FormCall call, Evaluator evaluator) {
    Widget widget =
        element.control().show(element.initialValue(evaluator), call.isNew(), evaluator);
    Map<String, String> attributes = new LinkedHashMap<>(widget.attributes());
    String reference = element.spec().parameters().text("dataReference");
    attributes.put("data-reference", reference.isEmpty() ? element.name() : reference);
    attributes.put("title", Html.decodeStored(evaluator.text(element.tooltip())));
    if (!element.placeholder().isEmpty()) {
      attributes.put("placeholder", Html.decodeStored(evaluator.text(element.placeholder())));
    }
    if (mode == Mode.REQUIRED) {
      attributes.put("data-required-error", element.requiredMessage());
    }
    attributes.values().removeIf(String::isEmpty);
    return new Field(
        id,
        element.name(),
        evaluator.html(element.label()),
        evaluator.html(element.note()),
        mode,
        new Widget(widget.kind(), widget.value(), widget.choices(), attributes),
        Grid.of(call.form().columns(), element.spec().columns()));
  }
}
