package qfq.form.save;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.Optional;
import qfq.error.DefinitionException;
import qfq.error.Refusal;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.form.element.Ordering;
import qfq.form.element.SubrecordControl;
import qfq.form.record.OpenRecord;
import qfq.form.row.StoredRecord;
import qfq.report.link.OrderLink;
import qfq.store.StoreKind;
import qfq.store.Visit;
import qfq.template.Template;

/** The door to drag and drop: it renumbers a subrecord's rows, or those of a form's own query. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class Reorderer {
  private Transactions transactions = new Transactions();

  @Inject
  public void use(Transactions container) {
    transactions = container;
  }

  /** Returns the new number of each id. The parameters of the {@link OrderLink} are in store S. */
  public Map<String, String> move(
      Form form, String dragged, String target, boolean after, Visit visit) {
    String id = visit.stores().text(StoreKind.SIP, OrderLink.ELEMENT);
    if (!form.permit(false).allows(visit.visitor(), true)) {
      throw forbidden();
    }
    return new Attempts(transactions, visit)
        .run(
            aftermath -> {
              StoredRecord record =
                  id.isEmpty()
                      ? StoredRecord.NONE
                      : form.records(visit).lock(visit.stores().text(StoreKind.SIP, "r"));
              OpenRecord open = new OpenRecord(form, record, visit, aftermath);
              return (id.isEmpty() ? ofForm(form) : ofSubrecord(open, id))
                  .move(dragged, target, after, open.evaluator());
            });
  }

  private static Ordering ofForm(Form form) {
    Template query = form.parameters().template("dragAndDropOrderSql");
    return Ordering.of(query, form.table(), form.parameters())
        .filter(unused -> !query.isEmpty())
        .orElseThrow(
            () ->
                new DefinitionException(
                    form.position(),
                    "drag and drop needs dragAndDropOrderSql, and the orderColumn in the table."));
  }

  private static Ordering ofSubrecord(OpenRecord open, String id) {
    Element element = open.reach(id).orElseThrow(Reorderer::forbidden);
    return (element.control() instanceof SubrecordControl subrecord
            ? subrecord.ordering()
            : Optional.<Ordering>empty())
        .orElseThrow(Reorderer::forbidden);
  }

  private static Refusal forbidden() {
    return new Refusal(Refusal.Reason.FORBIDDEN, "You are not allowed to change this order.");
  }
}
