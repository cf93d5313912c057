package qfq.app;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import qfq.error.DefinitionException;

/**
 * An app folder, read once.
 *
 * @param unreadable why a file is not among the texts
 */
public record AppFiles(
    Map<AppFile, String> texts,
    Map<AppFile, DefinitionException> unreadable,
    List<FileWarning> warnings) {
  public static AppFiles read(Path root) throws IOException {
    AppFolder folder = new AppFolder(root);
    AppFiles files = new AppFiles(new TreeMap<>(), new TreeMap<>(), IgnoredFiles.in(root));
    for (AppFile file : folder.changes().changed()) {
      try {
        String text = folder.read(file);
        files.texts.put(file, text);
        files.warnings.addAll(FileWarning.about(file, text));
      } catch (DefinitionException mistake) {
        files.unreadable.put(file, mistake);
      }
    }
    return files;
  }

  public String settings() {
    return String.join("", of(AppFile.Kind.SETTINGS).values());
  }

  /** The texts of one kind, by file name. */
  public Map<String, String> of(AppFile.Kind kind) {
    return texts.entrySet().stream()
        .filter(file -> file.getKey().kind() == kind)
        .collect(
            Collectors.toMap(
                file -> file.getKey().path().substring(kind.folder().length()),
                Map.Entry::getValue));
  }
}
