package qfq.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import qfq.cron.JobFile;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.form.definition.FormFile;
import qfq.form.definition.RestToken;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;
import qfq.text.TextFile;
import qfq.text.Tokens;

/** Writes the definitions in the database back into the app folder. */
public final class Export {
  private static final Position HERE = Position.of("QfqImport");

  /** In place of a file's path in {@code QfqImport}: the row for the folder that is served. */
  private static final String FOLDER = "/";

  /** What happened to a file. */
  public enum Outcome {
    WRITTEN,
    REMOVED,
    UNCHANGED,
    /** The file has changed since its import, so writing it would lose that work. */
    NEWER,
    /** No file can have the definition's name. */
    BAD_NAME
  }

  private final SqlSession sql;
  private final Path root;
  private final boolean tracksImports;
  private final boolean served;

  public Export(SqlSession sql, Path root) {
    this.sql = sql;
    this.root = root;
    tracksImports = new Definitions(sql).hasTable("QfqImport");
    served = tracksImports && isServed(sql, root);
  }

  /** Notes which folder the server reads. A copy elsewhere must not count as imported from it. */
  public static void noteServed(SqlSession sql, Path root) {
    noteImport(sql, FOLDER, fingerprintOf(root));
  }

  public Map<AppFile, Outcome> run() throws IOException {
    Map<AppFile, String> definitions = new Definitions(sql).withJobs();
    Map<AppFile, String> imported = imported();
    Set<AppFile> files = new TreeSet<>(definitions.keySet());
    files.addAll(imported.keySet());
    Map<AppFile, Outcome> outcomes = new TreeMap<>();
    for (AppFile file : files) {
      outcomes.put(
          file,
          file.hasSafeName()
              ? export(file, definitions.get(file), imported.get(file))
              : Outcome.BAD_NAME);
    }
    return outcomes;
  }

  private Outcome export(AppFile file, @Nullable String text, @Nullable String fingerprint)
      throws IOException {
    Path path = root.resolve(file.path());
    if (Files.exists(path)) {
      String onDisk = TextFile.decode(Files.readAllBytes(path), file.path());
      if (text != null && saysTheSame(file, onDisk, text)) {
        String concealed = file.kind() == AppFile.Kind.FORM ? RestToken.hashedIn(onDisk) : onDisk;
        return concealed.equals(onDisk) ? Outcome.UNCHANGED : write(file, concealed);
      }
      if (!Tokens.fingerprint(onDisk).equals(fingerprint)) {
        return Outcome.NEWER;
      }
    }
    if (text == null) {
      return Files.deleteIfExists(path) ? Outcome.REMOVED : Outcome.UNCHANGED;
    }
    return write(file, text);
  }

  private Outcome write(AppFile file, String text) throws IOException {
    Path path = root.resolve(file.path());
    // A running server must neither read half a file, nor import what it already has.
    Path draft = path.resolveSibling("." + path.getFileName() + ".part");
    Files.createDirectories(Objects.requireNonNull(path.getParent()));
    Files.writeString(draft, text);
    if (served) {
      noteImport(
          sql, file.path(), Tokens.fingerprint(TextFile.decode(text.getBytes(UTF_8), file.path())));
    }
    Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    return Outcome.WRITTEN;
  }

  private static boolean isServed(SqlSession sql, Path root) {
    return !sql.query(
            Databases.PRIMARY,
            Sql.filled(
                "SELECT 1 FROM QfqImport WHERE path = %s AND fingerprint = %s",
                HERE, FOLDER, fingerprintOf(root)))
        .isEmpty();
  }

  private static void noteImport(SqlSession sql, String path, String fingerprint) {
    sql.update(
        Databases.PRIMARY,
        Sql.filled(
            "REPLACE INTO QfqImport (path, fingerprint) VALUES (%s, %s)", HERE, path, fingerprint));
  }

  private static String fingerprintOf(Path folder) {
    return Tokens.fingerprint(folder.toAbsolutePath().normalize().toString());
  }

  /** A JSON file keeps its author's layout for as long as it means the same. */
  private static boolean saysTheSame(AppFile file, String onDisk, String text) {
    if (file.kind() == AppFile.Kind.PAGE) {
      return onDisk.equals(text.replace("\r\n", "\n"));
    }
    try {
      return onDisk.equals(text)
          || text.equals(
              file.kind() == AppFile.Kind.JOB
                  ? JobFile.read(file.name(), onDisk).write()
                  : Definitions.textOf(FormFile.read(file.name(), onDisk).rows()));
    } catch (DefinitionException unreadable) {
      return false;
    }
  }

  private Map<AppFile, String> imported() {
    Map<AppFile, String> fingerprints = new HashMap<>();
    if (tracksImports) {
      for (Map<String, @Nullable String> row :
          sql.query(Databases.PRIMARY, Sql.of("SELECT * FROM QfqImport", HERE))) {
        AppFile.of(String.valueOf(row.get("path")))
            .ifPresent(file -> fingerprints.put(file, String.valueOf(row.get("fingerprint"))));
      }
    }
    return fingerprints;
  }
}
