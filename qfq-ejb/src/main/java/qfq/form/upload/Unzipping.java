package qfq.form.upload;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import qfq.file.Archive;
import qfq.file.FileChanges;
import qfq.file.FileName;
import qfq.file.MimeTypes;
import qfq.file.UnfitFile;
import qfq.file.UniqueNames;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.store.Visit;
import qfq.template.Evaluator;

/** {@code fileUnzip}: unpacks an uploaded archive. */
public record Unzipping(Keys keys) {
  public static final List<ParameterKey> KEYS =
      ParameterKey.declare(
          """
      fileUnzip: Unpacks a ZIP file into this folder, by default unpack beside it. The element's statements run for each file.
      """);

  public boolean isOn() {
    return keys.isOn("fileUnzip");
  }

  public boolean takes(Path file) {
    return isOn() && MimeTypes.of(file).equals("application/zip");
  }

  /** Calls back for each file once it is in its place and store V describes it. */
  public void run(
      Path zip,
      String destination,
      Placement placement,
      Evaluator evaluator,
      FileChanges changes,
      Consumer<String> each) {
    Visit visit = evaluator.scope().visit();
    String folder =
        keys.text("fileUnzip").matches("1?")
            ? destination.substring(0, destination.lastIndexOf('/') + 1) + "unpack"
            : FileVariables.path(keys, "fileUnzip", evaluator).replaceFirst("/$", "");
    try (Archive archive = Archive.open(zip, visit.settings())) {
      UniqueNames paths = new UniqueNames();
      for (Archive.Entry entry : archive.files()) {
        String name = entry.name();
        String inside =
            Arrays.stream(name.split("[/\\\\]"))
                .filter(part -> !part.matches("\\.?"))
                .map(part -> FileName.sanitized(part).text())
                .collect(Collectors.joining("/"));
        if (inside.isEmpty() || inside.length() > 500) {
          throw new UnfitFile("The entry \"" + name + "\" has a name that is empty or too long.");
        }
        String path = placement.vacant(folder + "/" + paths.take(inside), changes);
        placement.put(path, changes, entry.content());
        FileVariables.describe(path, visit);
        each.accept(name);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
