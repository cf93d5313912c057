package qfq.form.element;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import qfq.file.Staging;
import qfq.file.UnfitFile;
import qfq.form.importing.Corrections;
import qfq.form.importing.SheetImport;
import qfq.form.key.Keys;
import qfq.form.language.Phrase;
import qfq.form.upload.FileVariables;
import qfq.form.upload.Placement;
import qfq.form.upload.RecordFiles;
import qfq.form.upload.Splitting;
import qfq.form.upload.Unzipping;
import qfq.form.upload.UploadPermit;
import qfq.store.StoreKind;
import qfq.store.Stores;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.Evaluator;

/** What an upload element does once its record is written. */
final class UploadSave {
  private final ElementSpec spec;
  private final Statements statements;
  private final Placement placement;
  private final Unzipping unzipping;
  private final Splitting splitting;
  private final SheetImport sheets;

  UploadSave(ElementSpec spec) {
    this.spec = spec;
    Keys keys = spec.parameters();
    statements = new Statements(spec, false);
    placement = new Placement(keys);
    unzipping = new Unzipping(keys);
    splitting = new Splitting(keys);
    sheets = new SheetImport(keys);
    if (!placement.keepsFile() && (!sheets.isOn() || unzipping.isOn() || keys.has("fileSplit"))) {
      throw spec.columns()
          .mistake(
              "parameter",
              "an upload needs a fileDestination, unless it only has an importToTable.");
    }
  }

  SheetImport sheets() {
    return sheets;
  }

  void run(String accepted, Processing processing) {
    Visit visit = processing.evaluator().scope().visit();
    String old = processing.held(spec.name()).value();
    statements.fillStores(processing.evaluator());
    if (accepted.equals(old)) {
      FileVariables.describe(old, visit);
      if (!unzipping.isOn() && !sheets.isOn() && statements.applies(processing::isFilled)) {
        slaveId(processing);
        statements.runAround(processing.evaluator());
      }
    } else if (accepted.isEmpty()) {
      boolean shared = isShared(old, processing);
      FileVariables.describe("", visit);
      spec.column().ifPresent(column -> processing.write(column, ""));
      describeInRecord(processing);
      if (!unzipping.isOn()) {
        statements.run(slaveId(processing), Optional.of(false), processing, () -> {});
      }
      if (!shared) {
        files(processing).release(old, spec.column());
      }
    } else {
      Path staged =
          UploadPermit.staged(accepted, visit)
              .orElseThrow(() -> new UnfitFile(Phrase.UPLOAD_AGAIN.in(visit)));
      store(staged, Corrections.of(accepted), old, processing);
      processing.afterCommit(() -> Staging.discard(staged));
    }
  }

  private void store(Path staged, Corrections corrections, String old, Processing processing) {
    Evaluator evaluator = processing.evaluator();
    Visit visit = evaluator.scope().visit();
    String name = String.valueOf(staged.getFileName());
    FileVariables.put(name, "", Optional.of(staged), visit);
    slaveId(processing);
    String wanted = placement.destination(evaluator);
    String path = placement.keepsFile() ? keep(staged, wanted, old, processing) : wanted;
    if (unzipping.takes(staged)) {
      unzipping.run(
          staged,
          path,
          placement,
          evaluator,
          processing.files(),
          entry -> runStatements(entry + ": ", processing, () -> {}));
    } else if (!runStatements("", processing, () -> sheets.run(staged, corrections, evaluator))) {
      sheets.run(staged, corrections, evaluator);
    }
  }

  /** Puts the file in its place, and returns that. */
  private String keep(Path staged, String wanted, String old, Processing processing) {
    Evaluator evaluator = processing.evaluator();
    Visit visit = evaluator.scope().visit();
    String name = String.valueOf(staged.getFileName());
    if (spec.column().isEmpty()
        && statements.writes()
        && !statements.applies(processing::isFilled)) {
      throw new UnfitFile(
          "The file can be saved only with "
              + spec.parameters().text("requiredList")
              + " filled in.");
    }
    // The old file is given up first, so that the new one may have its path.
    if (!old.isEmpty() && !isShared(old, processing)) {
      spec.column().ifPresent(column -> processing.write(column, ""));
      files(processing).release(old, spec.column());
    }
    String path = placement.vacant(wanted, processing.files());
    files(processing).releaseDerived(path);
    Path file = placement.putUpload(staged, path, visit.settings(), processing.files());
    FileVariables.put(name, path, Optional.of(file), visit);
    spec.column().ifPresent(column -> processing.write(column, path));
    describeInRecord(processing);
    String id = visit.stores().text(StoreKind.RECORD, spec.form().key().columns().get(0).name());
    splitting.run(
        path,
        new Splitting.Owner(spec.form().table().name(), id),
        placement,
        evaluator,
        processing.files());
    return path;
  }

  /** Asked while the element's own slave row still names the file. */
  private boolean isShared(String path, Processing processing) {
    return spec.column().isEmpty() && files(processing).isShared(path);
  }

  /** False if {@code requiredList} skips them. */
  private boolean runStatements(String subject, Processing processing, Runnable work) {
    if (!statements.applies(processing::isFilled)) {
      return false;
    }
    Value slave = slaveId(processing);
    Optional<String> failure = statements.validation().failure(processing.evaluator());
    if (failure.isPresent()) {
      throw new UnfitFile(subject + failure.get());
    }
    statements.run(slave, Optional.of(true), processing, work);
    return true;
  }

  /** With LIMIT %D,1, the deletion of one copy's slave would shift those of the later copies. */
  private Value slaveId(Processing processing) {
    if (spec.copy() == 0 || unzipping.isOn()) {
      return statements.slaveId(processing.evaluator());
    }
    Value held = processing.held(spec.name()).slaveId();
    processing.evaluator().scope().visit().stores().put(StoreKind.VARS, "slaveId", held);
    return held;
  }

  private void describeInRecord(Processing processing) {
    if (spec.column().isPresent() && processing.countOf("upload") == 1) {
      Stores stores = processing.evaluator().scope().visit().stores();
      for (String name : List.of("fileSize", "mimeType")) {
        spec.form()
            .table()
            .column(name)
            .ifPresent(column -> processing.write(column, stores.text(StoreKind.VARS, name)));
      }
    }
  }

  private RecordFiles files(Processing processing) {
    return new RecordFiles(
        spec.form().table(), processing.evaluator().scope().visit(), processing::files);
  }
}
