package qfq.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import qfq.config.Settings;
import qfq.error.Position;
import qfq.error.Spelling;

/** Finds the files that QFQ passes over for their name, though they seem to be meant for it. */
final class IgnoredFiles {
  private static final Pattern ON_PURPOSE =
      Pattern.compile(
          "(?i)[.#~].*|.*(~|\\.(bak|orig|old|swp|tmp|part|md|disabled|example|sample|dist))"
              + "|(readme|licen[cs]e)(\\..*)?|thumbs\\.db|desktop\\.ini");

  private IgnoredFiles() {}

  static List<FileWarning> in(Path root) throws IOException {
    List<FileWarning> warnings = new ArrayList<>();
    List<String> top = names(root);
    for (AppFile.Kind kind : AppFile.Kind.values()) {
      String meant = kind == AppFile.Kind.SETTINGS ? Settings.FILE : kind.folder().replace("/", "");
      if (!Files.exists(root.resolve(meant))) {
        top.stream()
            .filter(name -> resembles(name, meant))
            .forEach(name -> warnings.add(ignored(name, "Name it " + meant + ".")));
      } else if (kind != AppFile.Kind.SETTINGS) {
        for (String name : names(root.resolve(meant))) {
          String path = kind.folder() + name;
          if (Files.isDirectory(root.resolve(path))) {
            warnings.add(ignored(path, "Files must lie directly in " + kind.folder() + "."));
          } else if (AppFile.of(path).isEmpty()) {
            warnings.add(
                ignored(path, "A name must end in " + kind.ending() + " here, in lower case."));
          }
        }
      }
    }
    return warnings;
  }

  private static boolean resembles(String name, String meant) {
    return name.toLowerCase(Locale.ROOT).equals(meant + ".txt")
        || Spelling.closest(name, List.of(meant), meant.length() > 10 ? 3 : 1).isPresent();
  }

  private static FileWarning ignored(String path, String remedy) {
    return new FileWarning(Position.of(path), "this is not read. " + remedy);
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> listed = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      return listed
          .map(path -> String.valueOf(path.getFileName()))
          .filter(name -> !ON_PURPOSE.matcher(name).matches())
          .sorted()
          .toList();
    }
  }
}
