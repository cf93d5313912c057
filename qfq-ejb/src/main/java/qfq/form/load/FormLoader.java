package qfq.form.load;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import qfq.form.action.Phase;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.form.element.Mode;
import qfq.form.element.Widget;
import qfq.form.record.Actions;
import qfq.form.record.Aftermath;
import qfq.form.record.FormCall;
import qfq.form.record.OpenRecord;
import qfq.form.row.StoredRecord;
import qfq.store.Visit;
import qfq.template.Evaluator;
import qfq.text.Html;

/** Loads a record into a form. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class FormLoader {
  public LoadedForm load(FormCall call, Visit visit) {
    return read(call, visit, open -> draw(call, open));
  }

  /**
   * Checks access, fills the stores, and runs work between the beforeLoad and afterLoad actions.
   */
  public <T> T read(FormCall call, Visit visit, Function<OpenRecord, T> work) {
    Aftermath aftermath = new Aftermath();
    return aftermath.around(
        () -> {
          OpenRecord open = open(call, visit, aftermath);
          new Actions(open).run(Phase.BEFORE_LOAD);
          T result = work.apply(open);
          new Actions(open).run(Phase.AFTER_LOAD);
          return result;
        });
  }

  private static OpenRecord open(FormCall call, Visit visit, Aftermath aftermath) {
    call.requireAccess(visit);
    Form form = call.form();
    return new OpenRecord(
        form,
        call.isNew() ? StoredRecord.NONE : form.records(visit).read(call.key()),
        visit,
        aftermath);
  }

  private static LoadedForm draw(FormCall call, OpenRecord open) {
    Form form = call.form();
    Evaluator evaluator = open.evaluator();
    List<Field> fields = new ArrayList<>();
    for (Element element : form.elements()) {
      element.statements().prepare(evaluator);
      Mode mode = open.mode(element);
      if (mode != Mode.HIDDEN) {
        fields.add(field("f" + fields.size(), element, mode, call, evaluator));
      }
    }
    return new LoadedForm(call, evaluator.html(form.title()), fields, open.record().version());
  }

  private static Field field(
      String id, Element element, Mode mode, FormCall call, Evaluator evaluator) {
    Widget widget =
        element.control().show(element.initialValue(evaluator), call.isNew(), evaluator);
    Map<String, String> attributes = new LinkedHashMap<>(widget.attributes());
    String reference = element.spec().parameters().text("dataReference");
    attributes.put("data-reference", reference.isEmpty() ? element.name() : reference);
    attributes.put(
        "title", Html.decodeStored(evaluator.text(element.spec().columns().template("tooltip"))));
    if (!element.spec().columns().template("placeholder").isEmpty()) {
      attributes.put(
          "placeholder",
          Html.decodeStored(evaluator.text(element.spec().columns().template("placeholder"))));
    }
    if (mode == Mode.REQUIRED) {
      attributes.put("data-required-error", element.requiredMessage(evaluator));
    }
    attributes.values().removeIf(String::isEmpty);
    return new Field(
        id,
        element.name(),
        evaluator.html(element.label()),
        element.note().html(evaluator),
        mode,
        new Widget(widget.kind(), widget.value(), widget.choices(), attributes),
        Grid.of(call.form().columns(), element.spec().columns()));
  }
}
