package qfq.form.importing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qfq.file.UnfitFile;
import qfq.file.sheet.Workbook;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.form.language.Phrase;
import qfq.sql.Column;
import qfq.sql.Sql;
import qfq.sql.StatementException;
import qfq.sql.Table;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.Evaluator;
import qfq.text.TextEncoding;

/** {@code importToTable}: puts the rows of an uploaded spreadsheet into a table. */
public final class SheetImport {
  public static final List<ParameterKey> KEYS =
      ParameterKey.declare(
          """
      importToTable: Imports the spreadsheet into this table, which is created if it is missing.
      importToColumns: The table's columns, in the order of the sheet's unless headings name them; A, B, … by default.
      importRegion: sheet,first column,first row,last column,last row; each part is optional, and bars separate regions.
      importMode: append (default); replace, which empties the table first; or merge, which updates the rows that exist.
      importKey: For merge, the columns by which a row is found.
      importType: auto (default), xlsx, xls, ods or csv.
      importEncoding: The encoding of a csv file that is not Unicode, such as windows-1250; detected by default.
      importDateOrder: dmy or mdy, for dates such as 05/06/2027; by default the visitor is asked.
      importNamedSheetsOnly: The only sheets that count.
      importSetReadDataOnly: Ignores formats. A number has no leading zeros, and a date is its serial number unless its column holds dates.
      importListSheetNames: Refuses the save with the names of the file's sheets.
      """);

  /** In store V after an import: its result, in words for the visitor. */
  public static final String MESSAGE = "importMessage";

  private static final int WARNINGS_IN_MESSAGE = 3;
  private static final int ACCESS_DENIED = 1044;

  /** How far a reading of the file goes. */
  private enum Purpose {
    COLUMNS,
    PREVIEW,
    SAVE
  }

  private final Keys keys;

  public SheetImport(Keys keys) {
    this.keys = keys;
    require("importMode", "(append|replace|merge)?", "write append, replace or merge.");
    require("importType", "(auto|xlsx|xls|ods|csv)?", "write auto, xlsx, xls, ods or csv.");
    require("importDateOrder", "(dmy|mdy)?", "write dmy or mdy.");
    if (keys.text("importMode").equals("merge")) {
      if (keys.text("importKey").isBlank()) {
        throw keys.mistake(
            "importMode", "merge needs an importKey, the columns by which a row is found.");
      }
    } else {
      require("importKey", "", "this needs importMode = merge.");
    }
    String encoding = keys.text("importEncoding");
    if (!encoding.isEmpty() && Corrections.charset(encoding).isEmpty()) {
      throw keys.mistake("importEncoding", "write one of " + TextEncoding.offered() + ".");
    }
    keys.template("importRegion").constant().ifPresent(text -> Region.parse(text, keys));
  }

  public boolean isOn() {
    return !keys.text("importToTable").isEmpty();
  }

  /** Reads the whole file as a save would, and changes nothing. */
  public ImportPreview preview(Path file, Corrections corrections, Evaluator evaluator) {
    return read(file, corrections, new ImportPlan(keys, evaluator), Purpose.PREVIEW, evaluator);
  }

  /** A missing table gets a TEXT column for each one that the file or the author names. */
  public void createTable(Path file, Corrections corrections, Evaluator evaluator) {
    ImportPlan plan = new ImportPlan(keys, evaluator);
    if (plan.table().isPresent()) {
      return;
    }
    Set<String> names = new LinkedHashSet<>();
    for (ImportPreview.Part part :
        read(file, corrections, plan, Purpose.COLUMNS, evaluator).parts()) {
      int last =
          part.columns().stream()
              .mapToInt(column -> part.targets().indexOf(column.target()))
              .max()
              .orElse(-1);
      names.addAll(plan.namesColumns() ? part.targets() : part.targets().subList(0, last + 1));
    }
    String create =
        names.stream()
            .map(column -> Sql.name(column) + " TEXT NOT NULL DEFAULT ''")
            .collect(
                Collectors.joining(
                    ", ",
                    "CREATE TABLE IF NOT EXISTS " + Table.quote(plan.tableName()) + " (",
                    ") ENGINE = InnoDB CHARSET = utf8mb4"));
    plan.sql().update(plan.database(), Sql.of(create, plan.position()));
  }

  /** Inside the save's transaction. */
  public void run(Path file, Corrections corrections, Evaluator evaluator) {
    if (!isOn()) {
      return;
    }
    ImportPlan plan = new ImportPlan(keys, evaluator);
    Table table =
        plan.table()
            .orElseThrow(
                () ->
                    keys.mistake(
                        "importToTable", "there is no table \"" + plan.tableName() + "\"."));
    if (plan.replaces()) {
      plan.sql()
          .update(plan.database(), Sql.of("DELETE FROM " + table.quotedName(), plan.position()));
    }
    ImportPreview done = read(file, corrections, plan, Purpose.SAVE, evaluator);
    ImportResult result = done.result();
    Visit visit = evaluator.scope().visit();
    String message =
        Stream.concat(
                Stream.of(
                    Phrase.IMPORT_DONE.in(
                        visit, result.added(), result.changed(), result.skipped())),
                done.parts().stream()
                    .flatMap(part -> part.notes().stream())
                    .filter(ImportPreview.Note::isWarning)
                    .limit(WARNINGS_IN_MESSAGE)
                    .map(ImportPreview.Note::text))
            .collect(Collectors.joining(" "));
    Map.<String, Object>of(
            "importedRows",
            result.added() + result.changed(),
            "importAddedRows",
            result.added(),
            "importChangedRows",
            result.changed(),
            "importSkippedRows",
            result.skipped(),
            MESSAGE,
            message)
        .forEach(
            (name, value) ->
                visit.stores().put(StoreKind.VARS, name, Value.stored(value.toString())));
  }

  /** Only a preview comes back with a problem or a bad cell. Any other reading throws. */
  private ImportPreview read(
      Path file, Corrections corrections, ImportPlan plan, Purpose purpose, Evaluator evaluator) {
    Visit visit = evaluator.scope().visit();
    String order = corrections.text(Corrections.DATE_ORDER).orElse(keys.text("importDateOrder"));
    TypedDates dates = new TypedDates(order);
    BadCells bad = new BadCells(purpose != Purpose.PREVIEW);
    List<RegionReader> readers = new ArrayList<>();
    List<ImportResult> results = new ArrayList<>();
    try (Workbook workbook = open(file, corrections, visit);
        ImportProgress progress = new ImportProgress(file)) {
      RegionReader.Shared shared =
          new RegionReader.Shared(
              workbook,
              new CellValues(dates, keys.isOn("importSetReadDataOnly"), visit),
              bad,
              progress);
      String problem = "";
      try {
        List<ImportPlan.Part> parts = plan.parts(workbook, corrections);
        if (purpose != Purpose.PREVIEW) {
          requireCertainEncoding(workbook);
        }
        for (ImportPlan.Part part : parts) {
          RegionReader reader = new RegionReader(part, shared);
          readers.add(reader);
          plan.sql()
              .log()
              .withoutValues(() -> results.add(read(reader, part.keys(), plan, purpose)));
        }
        requireCertainEncoding(workbook);
        if (readers.stream().allMatch(reader -> reader.describe().rowCount() == 0)) {
          throw new UnfitFile("The file has no rows to import.");
        }
      } catch (UnfitFile unfit) {
        if (purpose != Purpose.PREVIEW) {
          throw unfit;
        }
        problem = String.valueOf(unfit.getMessage());
      }
      if (purpose != Purpose.PREVIEW) {
        bad.refuseIfAny();
      }
      return new ImportPreview(
          workbook.encoding(),
          Optional.of(order).filter(unused -> dates.metYearLast()),
          readers.stream().map(RegionReader::describe).toList(),
          problem,
          bad.list(),
          bad.count(),
          results.stream().reduce(ImportResult.NOTHING, ImportResult::plus));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ImportResult read(
      RegionReader reader, List<Column> keyColumns, ImportPlan plan, Purpose purpose) {
    try (RowTarget target = target(reader, keyColumns, plan, purpose)) {
      return reader.read(target);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static RowTarget target(
      RegionReader reader, List<Column> keyColumns, ImportPlan plan, Purpose purpose) {
    boolean saving = purpose == Purpose.SAVE;
    if (plan.table().isEmpty()) {
      return new RowTarget.Counting();
    }
    if (saving && keyColumns.isEmpty()) {
      return new RowWriter(plan, reader.columns(), false, reader::fault);
    }
    try {
      return new ScratchTable(plan, reader.columns(), keyColumns, saving, reader::fault);
    } catch (StatementException failure) {
      // Only a merge cannot do without the right to create temporary tables.
      if (failure.code() != ACCESS_DENIED || !keyColumns.isEmpty()) {
        throw failure;
      }
      return new RowTarget.Counting();
    }
  }

  private Workbook open(Path file, Corrections corrections, Visit visit) throws IOException {
    Optional<Charset> charset =
        corrections.text(Corrections.ENCODING).flatMap(Corrections::charset);
    if (charset.isEmpty() && !keys.text("importEncoding").isEmpty()) {
      try (InputStream in = Files.newInputStream(file)) {
        charset =
            TextEncoding.of(in).isUnicode()
                ? charset
                : Corrections.charset(keys.text("importEncoding"));
      }
    }
    Workbook workbook =
        Workbook.open(file, keys.text("importType", "auto"), charset, visit.settings());
    if (keys.isOn("importListSheetNames")) {
      try (workbook) {
        throw new UnfitFile(
            "The sheets of this file are: " + String.join(", ", workbook.sheetNames()) + ".");
      }
    }
    return workbook;
  }

  private static void requireCertainEncoding(Workbook workbook) {
    Optional<TextEncoding> guess = workbook.encoding().filter(encoding -> !encoding.isCertain());
    if (guess.isPresent()) {
      throw new UnfitFile(
          "The file's encoding cannot be told for certain. It may be "
              + guess.get().charset()
              + ". Please choose the one with which the text looks right, or save it as CSV UTF-8.");
    }
  }

  private void require(String key, String allowed, String remedy) {
    if (!keys.text(key).matches(allowed)) {
      throw keys.mistake(key, remedy);
    }
  }
}
