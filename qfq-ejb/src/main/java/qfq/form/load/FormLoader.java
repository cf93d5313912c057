package qfq.form.load;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import qfq.error.Refusal;
import qfq.form.action.Phase;
import qfq.form.definition.Form;
import qfq.form.element.Control;
import qfq.form.element.Suggesting;
import qfq.form.element.TypeaheadSource;
import qfq.form.element.UploadControl;
import qfq.form.importing.ImportPreview;
import qfq.form.record.Actions;
import qfq.form.record.Aftermath;
import qfq.form.record.FormCall;
import qfq.form.record.FormStores;
import qfq.form.record.Forward;
import qfq.form.record.MultiRow;
import qfq.form.record.OpenRecord;
import qfq.form.record.SlaveValues;
import qfq.form.row.StoredRecord;
import qfq.form.upload.UploadPermit;
import qfq.store.Visit;
import qfq.template.Evaluator;

/** The door to reading a record through a form. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class FormLoader {
  private record Reached(Control control, Evaluator evaluator) {}

  private record Drawn(OpenRecord open, LoadedForm form) {}

  public LoadedForm load(FormCall call, Visit visit) {
    Drawn drawn = read(call, visit, open -> new Drawn(open, draw(call, open, Optional.empty())));
    LoadedForm form = drawn.form;
    if (call.form().isMulti()) {
      return form;
    }
    // An afterLoad action may have changed the record, and must not make its own save stale.
    StoredRecord record = drawn.open.record();
    String slaves = SlaveValues.of(call.form(), record, visit).version();
    return new LoadedForm(
        call,
        form.look(),
        form.fields(),
        record.version() + (slaves.isEmpty() ? "" : "&" + slaves) + form.version(),
        form.extras());
  }

  /**
   * Checks access, fills the stores, and runs work between the beforeLoad and afterLoad actions.
   */
  public <T> T read(FormCall call, Visit visit, Function<OpenRecord, T> work) {
    Aftermath aftermath = new Aftermath();
    return aftermath.around(
        () -> {
          OpenRecord open = open(call, visit, aftermath);
          run(Phase.BEFORE_LOAD, open);
          T result = work.apply(open);
          run(Phase.AFTER_LOAD, open);
          return result;
        });
  }

  /** The fields that depend on what has been typed so far. No action runs. */
  public LoadedForm update(FormCall call, Map<String, List<String>> typed, Visit visit) {
    return draw(call, reopen(call, typed, visit), Optional.of(typed));
  }

  /** The suggestions of a typeahead that the visitor may write. */
  public List<TypeaheadSource.Suggestion> suggest(
      FormCall call, String fieldId, String term, Map<String, List<String>> typed, Visit visit) {
    Reached field = reach(call, fieldId, typed, visit).orElseThrow(FormLoader::noSuggestions);
    return field.control instanceof Suggesting typeahead
        ? typeahead.suggest(term, field.evaluator)
        : List.of();
  }

  /** Allows a file of that name and size for an upload that the visitor may write. */
  public UploadPermit permitUpload(
      FormCall call,
      String fieldId,
      String name,
      long size,
      Map<String, List<String>> typed,
      Visit visit) {
    Optional<Reached> field = reach(call, fieldId, typed, visit);
    if (field.isPresent() && field.get().control instanceof UploadControl upload) {
      return upload.permit(name, size, field.get().evaluator);
    }
    throw new Refusal(Refusal.Reason.FORBIDDEN, "This field takes no file.");
  }

  /** What a save would import through an upload that the visitor may write. */
  public ImportPreview previewImport(
      FormCall call, String fieldId, String value, Map<String, List<String>> typed, Visit visit) {
    Optional<Reached> field = reach(call, fieldId, typed, visit);
    if (field.isPresent()
        && field.get().control instanceof UploadControl upload
        && upload.imports()) {
      return upload.preview(value, field.get().evaluator);
    }
    throw new Refusal(Refusal.Reason.FORBIDDEN, "This field imports nothing.");
  }

  private static Optional<Reached> reach(
      FormCall call, String fieldId, Map<String, List<String>> typed, Visit visit) {
    OpenRecord whole = reopen(call, typed, visit);
    String id = fieldId.split("r", 2)[0];
    Optional<OpenRecord> record =
        !call.form().isMulti()
            ? Optional.of(whole)
            : MultiRow.select(call.form(), whole.evaluator()).stream()
                .filter(row -> fieldId.equals(id + row.idSuffix()))
                .findFirst()
                .map(row -> row.open(call.form(), typed, visit));
    return record.flatMap(
        open -> open.reach(id).map(element -> new Reached(element.control(), open.evaluator())));
  }

  /** Where the close button leads. */
  public Forward forward(FormCall call, Map<String, List<String>> typed, Visit visit) {
    return Forward.of(reopen(call, typed, visit));
  }

  private static Refusal noSuggestions() {
    return new Refusal(Refusal.Reason.FORBIDDEN, "This field offers no suggestions.");
  }

  private static void run(Phase phase, OpenRecord open) {
    new Actions(open).run(phase);
    if (!open.isNew()
        && open.form().actions().stream()
            .anyMatch(
                action -> action.type().phases().contains(phase) && action.statements().writes())) {
      open.reload(open.key());
    }
  }

  private static OpenRecord reopen(FormCall call, Map<String, List<String>> typed, Visit visit) {
    FormStores.fillUnchecked(call.form(), typed, visit);
    return open(call, visit, new Aftermath());
  }

  private static OpenRecord open(FormCall call, Visit visit, Aftermath aftermath) {
    call.requireAccess(visit);
    Form form = call.form();
    boolean none = call.isNew() || (form.isMulti() && !call.rest());
    return new OpenRecord(
        form, none ? StoredRecord.NONE : form.records(visit).read(call.key()), visit, aftermath);
  }

  private static LoadedForm draw(
      FormCall call, OpenRecord open, Optional<Map<String, List<String>>> typed) {
    if (call.form().isMulti()) {
      MultiFields rows = new MultiFields(open);
      return new LoadedForm(
          call, Look.of(open), List.of(rows.make(typed)), rows.version(), Map.of());
    }
    Fields fields = new Fields(open, typed.isPresent(), "", "");
    List<Field> made = fields.make();
    return new LoadedForm(call, Look.of(open), made, fields.version(""), fields.extras());
  }
}
