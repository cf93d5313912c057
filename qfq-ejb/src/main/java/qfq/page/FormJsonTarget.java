package qfq.page;

import qfq.form.action.SaveFormJson;
import qfq.form.definition.FormFile;
import qfq.form.definition.FormTables;
import qfq.store.Visit;

/** Stores what {@code saveFormJson} is given, within the save's transaction. */
public final class FormJsonTarget implements SaveFormJson.Target {
  @Override
  public void replace(String name, String json, Visit visit) {
    new FormTables(visit.sql()).replace(FormFile.read(name, json).rows());
  }
}
