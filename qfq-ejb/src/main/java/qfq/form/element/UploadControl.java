package qfq.form.element;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import qfq.config.Setting;
import qfq.error.Position;
import qfq.file.ByteSize;
import qfq.file.DataFiles;
import qfq.file.FileName;
import qfq.file.MimeTypes;
import qfq.file.UnfitFile;
import qfq.file.UploadRule;
import qfq.form.importing.Corrections;
import qfq.form.importing.ImportPreview;
import qfq.form.importing.SheetImport;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.form.language.Phrase;
import qfq.form.upload.FileVariables;
import qfq.form.upload.Placement;
import qfq.form.upload.Splitting;
import qfq.form.upload.Unzipping;
import qfq.form.upload.UploadPermit;
import qfq.sql.Column;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.template.Evaluator;
import qfq.text.Html;

/**
 * A file. The browser sends it ahead of the save; the element's own value only says what became of
 * it: kept, empty, or a staged upload.
 */
public final class UploadControl implements Control {
  private static final List<ParameterKey> OWN =
      ParameterKey.declare(
          """
      accept: Media types, checked by content, and extensions, as in image/*,.docx; * for all. application/pdf by default.
      acceptUnreadable: Takes a damaged or encrypted file too, unless the save has to read it.
      capture: With camera, a phone takes a photo, and only images are accepted.
      maxFileSize: Bytes, or a number with k, M or G; by default the form's key or the setting.
      fileButtonText: The text of the button that chooses a file.
      fileTrash: With 0, a saved file can be replaced but not removed.
      fileTrashText: Text beside the trash icon.
      downloadButton: Shows a link to the file in place of its path. It takes the arguments of _link.
      """);
  static final List<ParameterKey> KEYS =
      ParameterKey.join(
          List.of(OWN, Placement.KEYS, Unzipping.KEYS, Splitting.KEYS, SheetImport.KEYS));
  private static final String KEPT = "kept";

  private final ElementSpec spec;
  private final Keys keys;
  private final UploadSave save;

  UploadControl(ElementSpec spec) {
    this.spec = spec;
    keys = spec.parameters();
    save = new UploadSave(spec);
    if (keys.isOn("processReadOnly")) {
      throw keys.mistake("processReadOnly", "a readonly upload has nothing to save.");
    }
    if (spec.column().isPresent() && !spec.columnIs(Column.Kind.TEXT)) {
      throw spec.columns()
          .mistake(
              "name", "the column of an upload holds a path, so it must be a VARCHAR or a TEXT.");
    }
  }

  /** Checks what is known of a file before it is sent. */
  public UploadPermit permit(String name, long size, Evaluator evaluator) {
    UploadRule rule = rule(evaluator);
    rule.checkSize(size);
    return new UploadPermit(rule, FileName.sanitized(name));
  }

  @Override
  public void prepare(Evaluator evaluator) {
    FileVariables.describe(columnValue(evaluator).orElse(""), evaluator.scope().visit());
  }

  @Override
  public Widget show(String shown, boolean isNewRecord, Evaluator evaluator) {
    String path = columnValue(evaluator).orElse(shown);
    FileVariables.describe(path, evaluator.scope().visit());
    Map<String, String> attributes = new LinkedHashMap<>();
    attributes.put("type", "hidden");
    attributes.put(
        "data-qfq-upload",
        rule(evaluator).accept().matches("(.*,)? *\\*([/.]\\*)? *(,.*)?")
            ? "*/*"
            : rule(evaluator).accept());
    attributes.put("data-capture", keys.text("capture"));
    attributes.put("data-shown", path.isEmpty() ? "" : shown.isEmpty() ? path : shown);
    attributes.put("data-link", downloadButton(path, evaluator));
    attributes.put(
        "data-choose",
        keys.has("fileButtonText")
            ? text("fileButtonText", evaluator)
            : Phrase.CHOOSE_FILE.in(evaluator));
    attributes.put("data-drop", Phrase.DROP_FILE.in(evaluator));
    attributes.put("data-wait", Phrase.UPLOADING.in(evaluator));
    attributes.put("data-remove", Phrase.REMOVE.in(evaluator));
    attributes.put("data-trash-text", text("fileTrashText", evaluator));
    attributes.put("data-no-trash", hasTrash() ? "" : "yes");
    if (imports()) {
      attributes.put("data-qfq-import", Phrase.IMPORT_PREVIEW.in(evaluator));
    }
    return new Widget("text", path.isEmpty() ? "" : KEPT, List.of(), attributes);
  }

  @Override
  public String accept(List<String> typed, String stored, Evaluator evaluator) throws InvalidValue {
    String sent = typed.get(typed.size() - 1);
    if (sent.equals(KEPT) || sent.equals(stored)) {
      return stored;
    }
    if (sent.isEmpty() && hasTrash()) {
      return "";
    }
    Path staged =
        UploadPermit.staged(sent, evaluator.scope().visit())
            .orElseThrow(() -> new InvalidValue(Phrase.UPLOAD_AGAIN.in(evaluator)));
    try {
      // It may have been sent for another element.
      rule(evaluator).check(staged);
    } catch (UnfitFile unfit) {
      throw new InvalidValue(String.valueOf(unfit.getMessage()));
    }
    return sent;
  }

  /** Whether {@link #beforeTransaction} has anything to do. */
  public boolean imports() {
    return save.sheets().isOn();
  }

  /** What a save would import, if the element had that value. */
  public ImportPreview preview(String value, Evaluator evaluator) {
    Path staged =
        UploadPermit.staged(value, evaluator.scope().visit())
            .orElseThrow(() -> new UnfitFile(Phrase.UPLOAD_AGAIN.in(evaluator)));
    rule(evaluator).check(staged);
    FileVariables.put(
        String.valueOf(staged.getFileName()), "", Optional.of(staged), evaluator.scope().visit());
    return save.sheets().preview(staged, Corrections.of(value), evaluator);
  }

  /** Creates the table of an import. Inside the transaction, that would commit half of the save. */
  public void beforeTransaction(List<String> typed, Evaluator evaluator) {
    UploadPermit.staged(unchecked(typed), evaluator.scope().visit())
        .ifPresent(
            staged ->
                save.sheets().createTable(staged, Corrections.of(unchecked(typed)), evaluator));
  }

  @Override
  public void afterRecord(String accepted, Processing processing) {
    save.run(accepted, processing);
  }

  @Override
  public boolean runsOwnStatements() {
    return true;
  }

  @Override
  public boolean standsForFile() {
    return true;
  }

  private Optional<String> columnValue(Evaluator evaluator) {
    return spec.column()
        .map(column -> evaluator.scope().visit().stores().text(StoreKind.RECORD, column.name()));
  }

  private boolean hasTrash() {
    return !keys.text("fileTrash").equals("0");
  }

  private String text(String key, Evaluator evaluator) {
    return Html.decodeStored(evaluator.text(keys.template(key)));
  }

  private UploadRule rule(Evaluator evaluator) {
    Keys sized = keys.text("maxFileSize").isEmpty() ? spec.form().formParameters() : keys;
    String size = evaluator.text(sized.template("maxFileSize"));
    ByteSize limit =
        size.isBlank()
            ? ByteSize.of(Setting.MAX_FILE_SIZE, evaluator.scope().visit().settings())
            : ByteSize.parse(size)
                .orElseThrow(
                    () ->
                        sized.mistake(
                            "maxFileSize", "\"" + size + "\" is not a size, such as 500k or 10M."));
    String accept =
        keys.text("capture").equals("camera") ? "image/*" : text("accept", evaluator).strip();
    String usual =
        imports()
            ? ".xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt"
            : MimeTypes.PDF + (keys.isOn("fileUnzip") ? ",application/zip" : "");
    return new UploadRule(accept.isEmpty() ? usual : accept, limit, keys.isOn("acceptUnreadable"));
  }

  private String downloadButton(String path, Evaluator evaluator) {
    if (!keys.has("downloadButton")
        || path.isEmpty()
        || evaluator.scope().visit().facility(DataFiles.class).findQuietly(path).isEmpty()) {
      return "";
    }
    Position position = keys.source("downloadButton").position();
    Value arguments =
        Value.join(
            List.of(
                Value.author("d:"),
                Value.stored(DataFiles.nameOf(path)),
                Value.author("|M:file|F:"),
                Value.stored(path),
                Value.author(keys.text("downloadButton").isEmpty() ? "" : "|"),
                evaluator.arguments(keys.template("downloadButton"))));
    return evaluator
        .scope()
        .columns()
        .render("link", arguments, evaluator.scope(), position)
        .text();
  }
}
