package qfq.form.upload;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import qfq.file.DataFiles;
import qfq.file.FileName;
import qfq.file.MimeTypes;
import qfq.form.key.Keys;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.Evaluator;

/** What store V says about the file at hand. */
public final class FileVariables {
  private FileVariables() {}

  /** For a file in its place; all is empty for the empty path. */
  public static void describe(String path, Visit visit) {
    put(
        path,
        path,
        path.isEmpty() ? Optional.empty() : visit.facility(DataFiles.class).findQuietly(path),
        visit);
  }

  /** For a file that has just arrived. */
  public static void put(String filename, String destination, Optional<Path> file, Visit visit) {
    FileName name = new FileName(DataFiles.nameOf(filename));
    Map.of(
            "filename", filename,
            "filenameOnly", name.text(),
            "filenameBase", name.base(),
            "filenameExt", name.extension(),
            "fileDestination", destination,
            "fileSize", String.valueOf(file.map(found -> found.toFile().length()).orElse(0L)),
            "mimeType", file.map(MimeTypes::of).orElse(""))
        .forEach((key, value) -> visit.stores().put(StoreKind.VARS, key, Value.stored(value)));
  }

  /** A key's value as a path in which every variable was found. */
  public static String path(Keys keys, String key, Evaluator evaluator) {
    return evaluator
        .valueIfFound(keys.template(key))
        .orElseThrow(
            () ->
                keys.mistake(
                    key,
                    "a variable in this path is not found: " + evaluator.text(keys.template(key))))
        .text()
        .strip();
  }
}
