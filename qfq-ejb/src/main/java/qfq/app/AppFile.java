package qfq.app;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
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

    String ending() {
      return ending;
    }
  }

  public static AppFile form(String name) {
    return new AppFile(Kind.FORM, name);
  }

  public static AppFile page(String slug) {
    return new AppFile(Kind.PAGE, slug);
  }

  public boolean isDefinition() {
    return kind == Kind.FORM || kind == Kind.PAGE;
  }

  /** A row's name may be anything, and must not lead out of the folder. */
  public boolean hasSafeName() {
    return name.matches("[A-Za-z0-9_+-][A-Za-z0-9._+-]{0,240}");
  }

  /** The names of forms ignore case. */
  public boolean isAmong(Set<AppFile> files) {
    return files.stream()
        .anyMatch(
            other ->
                equals(other)
                    || (kind == Kind.FORM
                        && other.kind == kind
                        && other.name.equalsIgnoreCase(name)));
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
