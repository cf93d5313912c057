package qfq.form.save;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import qfq.form.action.ActionElement;
import qfq.form.action.Paste;
import qfq.form.action.Phase;
import qfq.form.record.Actions;
import qfq.form.record.OpenRecord;
import qfq.sql.Sql;
import qfq.store.Store;
import qfq.store.StoreKind;
import qfq.store.Stores;
import qfq.store.Value;
import qfq.store.Visit;

/**
 * Runs a form's paste actions for each record that the session's rows of {@code Clipboard} name.
 */
record Clipboard(OpenRecord open) {
  void paste() {
    List<ActionElement> pastes =
        open.form().actions().stream().filter(action -> action.action() instanceof Paste).toList();
    if (pastes.isEmpty()) {
      return;
    }
    Visit visit = open.visit();
    // Clipboard rows are the author's to write, so they are in the form's database.
    Sql query =
        Sql.filled(
            "SELECT * FROM Clipboard WHERE cookie = %s AND formIdPaste IN (0, %s) ORDER BY id",
            open.form().position(), visit.session().publicId(), open.form().id());
    for (Map<String, @Nullable String> row :
        visit.sql().query(open.form().table().database(), query)) {
      for (String id : String.valueOf(row.get("idSrc")).split(",", -1)) {
        if (!id.isBlank()) {
          visit.stores().fill(StoreKind.PARENT, Store.of(row));
          pasteRecord(pastes, id.strip());
        }
      }
    }
  }

  /**
   * The first paste copies the master record. The later ones know its copy by the first one's name.
   */
  private void pasteRecord(List<ActionElement> pastes, String id) {
    Stores stores = open.visit().stores();
    stores.put(StoreKind.PARENT, "id", Value.stored(id));
    for (Paste.Copy master : copy(pastes.get(0))) {
      stores.put(StoreKind.PARENT, "id", Value.stored(master.source()));
      stores.put(StoreKind.PARENT, pastes.get(0).spec().name(), Value.stored(master.created()));
      pastes.subList(1, pastes.size()).forEach(this::copy);
    }
  }

  private List<Paste.Copy> copy(ActionElement action) {
    List<Paste.Copy> copies = new ArrayList<>();
    new Actions(open)
        .run(
            action,
            Phase.PASTE,
            () -> {
              copies.addAll(((Paste) action.action()).copy(open.evaluator()));
              copies.forEach(
                  copy ->
                      open.visit()
                          .stores()
                          .put(
                              StoreKind.PARENT,
                              action.spec().name(),
                              Value.stored(copy.created())));
            });
    return copies;
  }
}
