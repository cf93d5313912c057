package qfq.form.upload;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qfq.error.Position;
import qfq.file.DataFiles;
import qfq.file.FileChanges;
import qfq.file.MimeTypes;
import qfq.file.PdfPages;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.store.Visit;
import qfq.template.Evaluator;

/** {@code fileSplit}: a picture and a row of {@code Split} for each page of a PDF. */
public final class Splitting {
  public static final List<ParameterKey> KEYS =
      ParameterKey.declare(
          """
      fileSplit: svg or jpeg: makes a picture of each page of a PDF.
      fileSplitOptions: For jpeg; -density 150 -quality 90 by default.
      fileDestinationSplit: The path of the pictures, with %d or %02d for the page.
      tableNameSplit: What Split.tableName gets; the form's table by default.
      """);
  private static final Position POSITION = Position.of("Split");
  private static final Pattern NUMBER = Pattern.compile("%(0[1-9])?d");

  private final Keys keys;
  private final String format;

  public Splitting(Keys keys) {
    this.keys = keys;
    format = keys.text("fileSplit");
    if (keys.has("fileSplit") && !format.matches("svg|jpeg")) {
      throw keys.mistake("fileSplit", "write svg or jpeg.");
    }
    if (!keys.text("fileSplitOptions")
        .matches("( *(-density +[1-9][0-9]{0,3}|-quality +(100|[1-9][0-9]?)))*")) {
      throw keys.mistake(
          "fileSplitOptions", "the options are -density and -quality, each with a number.");
    }
  }

  /** The record that the pages belong to. */
  public record Owner(String table, String id) {}

  public void run(
      String source, Owner owner, Placement placement, Evaluator evaluator, FileChanges changes) {
    Visit visit = evaluator.scope().visit();
    Path file = visit.facility(DataFiles.class).resolve(source);
    if (format.isEmpty() || !MimeTypes.of(file).equals(MimeTypes.PDF)) {
      return;
    }
    String pattern = FileVariables.path(keys, "fileDestinationSplit", evaluator);
    String table = evaluator.text(keys.template("tableNameSplit"));
    // The rows of the original QFQ name no source.
    removeWhere(
        Sql.filled(
            "source = '' AND xId <> 0 AND tableName = %s AND CAST(xId AS CHAR) = %s",
            POSITION, table.isEmpty() ? owner.table() : table, owner.id()),
        visit,
        changes);
    try (PdfPages pages = new PdfPages(file, visit.settings())) {
      for (int page = 0; page < pages.count(); page++) {
        int index = page;
        String path =
            pattern.isEmpty()
                ? source + ".split/split." + padded(index + 1, 2) + "." + format
                : numbered(pattern, index);
        placement.put(
            path,
            changes,
            out -> {
              if (format.equals("svg")) {
                pages.writeSvg(index, out);
              } else {
                pages.writeJpeg(index, option("density", 150), option("quality", 90), out);
              }
            });
        visit
            .sql()
            .update(
                Databases.PRIMARY,
                Sql.filled(
                    "INSERT INTO Split (tableName, xId, pathFileName, source) VALUES (%s, %s, %s, %s)",
                    POSITION,
                    table.isEmpty() ? owner.table() : table,
                    owner.id().matches("[0-9]{1,18}") ? owner.id() : "0",
                    path,
                    source));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void remove(String source, Visit visit, FileChanges changes) {
    removeWhere(Sql.filled("source = %s", POSITION, source), visit, changes);
  }

  private static void removeWhere(Sql condition, Visit visit, FileChanges changes) {
    // By id: a DELETE by source would lock a gap of the index, and two saves could deadlock there.
    for (Map<String, @Nullable String> page :
        visit
            .sql()
            .query(
                Databases.PRIMARY,
                Sql.of("SELECT id, pathFileName FROM Split WHERE " + condition.text(), POSITION))) {
      changes.remove(String.valueOf(page.get("pathFileName")));
      visit
          .sql()
          .update(
              Databases.PRIMARY,
              Sql.filled(
                  "DELETE FROM Split WHERE id = %s", POSITION, String.valueOf(page.get("id"))));
    }
  }

  /** Without a place for the number, it counts from 0 before the extension, as in QFQ. */
  private static String numbered(String pattern, int index) {
    Matcher place = NUMBER.matcher(pattern);
    return place.find()
        ? place.replaceFirst(
            padded(index + 1, place.group(1) == null ? 1 : Integer.parseInt(place.group(1))))
        : pattern.replaceFirst("(\\.[^./]*)?$", "-" + index + "$1");
  }

  private static String padded(int number, int digits) {
    return "0".repeat(Math.max(0, digits - String.valueOf(number).length())) + number;
  }

  private int option(String name, int fallback) {
    Matcher given =
        Pattern.compile("-" + name + " +([0-9]+)").matcher(keys.text("fileSplitOptions"));
    return given.find() ? Integer.parseInt(given.group(1)) : fallback;
  }
}
