package qfq.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.text.TextFile;

/** The author's folder, and what has changed in it. */
final class AppFolder {
  private record Stamp(Instant modified, long size) {}

  /** The files that are new or different, and those that are gone. */
  record Changes(Set<AppFile> changed, Set<AppFile> removed, boolean ofIgnored) {
    boolean touch(AppFile.Kind kind) {
      return Stream.concat(changed.stream(), removed.stream())
          .anyMatch(file -> file.kind() == kind);
    }

    boolean isEmpty() {
      return changed.isEmpty() && removed.isEmpty() && !ofIgnored;
    }
  }

  private final Path root;
  private final Map<AppFile, Stamp> seen = new HashMap<>();
  private Set<AppFile> missingOnce = Set.of();
  private List<FileWarning> ignoredOnce = List.of();
  private List<FileWarning> ignored = List.of();

  AppFolder(Path root) {
    this.root = root;
  }

  /** What differs from the last call. */
  Changes changes() throws IOException {
    Map<AppFile, Stamp> now = scan();
    Set<AppFile> changed = new TreeSet<>(now.keySet());
    changed.removeIf(file -> Objects.equals(now.get(file), seen.get(file)));
    // Editors save by removing and renaming, so a file has to be missing twice.
    Set<AppFile> removed = new TreeSet<>(missingOnce);
    removed.removeAll(now.keySet());
    seen.keySet().removeAll(removed);
    seen.putAll(now);
    missingOnce =
        seen.keySet().stream().filter(file -> !now.containsKey(file)).collect(Collectors.toSet());
    // They also leave temporary files for a moment, so an ignored one has to be there twice.
    List<FileWarning> before = ignored;
    List<FileWarning> ignoredNow = IgnoredFiles.in(root);
    ignored = ignoredNow.stream().filter(Set.copyOf(ignoredOnce)::contains).toList();
    ignoredOnce = ignoredNow;
    return new Changes(changed, removed, !ignored.equals(before));
  }

  /** The files that are not read because of their names. */
  List<FileWarning> ignored() {
    return ignored;
  }

  /** Makes the next call report these files again, or find that they are gone. */
  void distrust(Collection<AppFile> files) {
    files.forEach(file -> seen.put(file, new Stamp(Instant.MIN, -1)));
  }

  List<AppFile> files(AppFile.Kind kind) {
    return seen.keySet().stream()
        .filter(file -> file.kind() == kind && !missingOnce.contains(file))
        .sorted()
        .toList();
  }

  String read(AppFile file) {
    return file.kind() == AppFile.Kind.SCHEMA
        ? SchemaFile.script(bytes(file), file.path())
        : TextFile.decode(bytes(file), file.path());
  }

  byte[] bytes(AppFile file) {
    try {
      return Files.readAllBytes(root.resolve(file.path()));
    } catch (IOException e) {
      throw new DefinitionException(Position.of(file.path()), "the file cannot be read: " + e, e);
    }
  }

  private Map<AppFile, Stamp> scan() throws IOException {
    if (!Files.isDirectory(root)) {
      throw new NoSuchFileException(root.toString());
    }
    Map<AppFile, Stamp> files = new HashMap<>();
    for (AppFile.Kind kind : AppFile.Kind.values()) {
      Path folder = root.resolve(kind.folder());
      try (Stream<Path> listed = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
        for (Path path : listed.toList()) {
          AppFile.of(kind.folder() + path.getFileName())
              .ifPresent(file -> stamp(path).ifPresent(stamp -> files.put(file, stamp)));
        }
      }
    }
    return files;
  }

  private static Optional<Stamp> stamp(Path path) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      return Optional.of(new Stamp(attributes.lastModifiedTime().toInstant(), attributes.size()))
          .filter(unused -> attributes.isRegularFile());
    } catch (IOException goneMeanwhile) {
      return Optional.empty();
    }
  }
}
