package qfq.page;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import qfq.error.Position;
import qfq.form.definition.FormCatalog;
import qfq.form.record.FormCall;
import qfq.form.row.Records;
import qfq.form.save.FormSaver;
import qfq.report.link.DeleteOrder;
import qfq.sql.DatabaseAccess;
import qfq.sql.Table;
import qfq.store.Visit;

/** Carries out what a report's delete link stands for. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class DeleteLinks {
  @Inject private FormCatalog forms;
  @Inject private FormSaver saver;
  @Inject private DatabaseAccess database;

  public void delete(DeleteOrder order, Visit visit) {
    Position position = Position.of(Page.pathOf(order.slug()));
    String key = order.parameters().getOrDefault("r", "");
    String formName = order.parameters().get("form");
    if (formName != null) {
      saver.delete(new FormCall(forms.get(formName, visit, position), key, true), visit);
      return;
    }
    Table table =
        database
            .tables()
            .get(
                visit.sql(),
                order.database(),
                order.parameters().getOrDefault("table", ""),
                position);
    saver.delete(Records.of(visit.sql(), table, position), key, visit);
  }
}
