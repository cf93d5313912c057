package qfq.form.save;

import java.util.List;
import qfq.file.UnfitFile;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.form.element.UploadControl;
import qfq.form.record.Aftermath;
import qfq.form.record.FormCall;
import qfq.form.record.FormStores;
import qfq.form.record.OpenRecord;
import qfq.form.row.StoredRecord;
import qfq.store.Visit;

/** Creates the missing tables of a submission's imports, before its transaction begins. */
final class ImportTables {
  private ImportTables() {}

  static void create(Submission submission, Visit visit) {
    FormCall call = submission.call();
    Form form = call.form();
    for (Element element : form.elements()) {
      List<String> typed = submission.values().getOrDefault(element.name(), List.of());
      if (element.control() instanceof UploadControl upload
          && upload.imports()
          && !typed.isEmpty()) {
        FormStores.fillUnchecked(form, submission.values(), visit);
        OpenRecord open =
            new OpenRecord(
                form,
                call.isNew() ? StoredRecord.NONE : form.records(visit).read(call.key()),
                visit,
                new Aftermath());
        try {
          open.reach(element.spec().id())
              .ifPresent(writable -> upload.beforeTransaction(typed, open.evaluator()));
        } catch (UnfitFile unfit) {
          throw InvalidSubmission.of(element, unfit, open);
        }
      }
    }
  }
}
