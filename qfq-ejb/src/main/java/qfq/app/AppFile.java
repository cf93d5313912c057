package qfq.app;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import qfq.config.Settings;

/**
 * A file of the app folder that QFQ reads.
 *
 * @param name the file's name without its folder and its ending
 */
public record AppFile(Kind kind, String name) implements Comparable<AppFile> {
  /** The kinds of file, in the order in which they are loaded. */
  public enum Kind {
    SETTINGS("", ".properties"),
    SCHEMA("schema/", ".sql"),
    FORM("forms/", ".json"),
    PAGE("pages/", ".qfqr"),
    JOB("cron/", ".json");

    private final String folder;
    private final String ending;

    Kind(String folder, String ending) {
      this.folder = folder;
      this.ending = ending;
    }

    String folder() {
      return folder;
    }
  }

  /** Empty for any other file, such as an editor's backup. */
  static Optional<AppFile> of(String path) {
    return Arrays.stream(Kind.values())
        .filter(kind -> path.startsWith(kind.folder) && path.endsWith(kind.ending))
        .filter(kind -> kind != Kind.SETTINGS || path.equals(Settings.FILE))
        .map(
            kind ->
                new AppFile(
                    kind,
                    path.substring(kind.folder.length(), path.length() - kind.ending.length())))
        .filter(file -> !file.name.isEmpty() && !file.name.startsWith("."))
        .findFirst();
  }

  public String path() {
    return kind.folder + name + kind.ending;
  }

  @Override
  public int compareTo(AppFile other) {
    return Comparator.comparing(AppFile::kind).thenComparing(AppFile::name).compare(this, other);
  }
}
