package qfq.form.definition;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Spelling;
import qfq.form.language.Language;
import qfq.metrics.TimedRequest;
import qfq.report.column.SpecialColumns;
import qfq.sql.DatabaseAccess;
import qfq.store.Visit;
import qfq.template.Scope;
import qfq.text.AdminFiles;

/** The compiled forms of this node. */
@ApplicationScoped
public class FormCatalog {
  @Inject private DatabaseAccess database;

  private final Map<String, FormLines> lines = new ConcurrentHashMap<>();
  private final Map<String, DefinitionException> brokenFiles = new ConcurrentHashMap<>();
  // Replaced, not cleared: a form that is being compiled from old rows must not land in the new
  // map.
  private volatile Map<String, Form> compiled = new ConcurrentHashMap<>();

  /** The form; empty if there is none of that name. A mistake in it is thrown. */
  public Optional<Form> find(String name, Visit visit) {
    if (isBuiltIn(name) && !visit.visitor().isAdmin()) {
      return Optional.empty();
    }
    String key = keyOf(name);
    DefinitionException broken = brokenFiles.get(key);
    if (broken != null) {
      throw broken;
    }
    Map<String, Form> cache = compiled;
    String translated = (isBuiltIn(name) ? name : key) + "/" + Language.of(visit).slot();
    Form form = cache.get(translated);
    if (form != null) {
      TimedRequest.noteForm(form.name());
      return Optional.of(form);
    }
    FormCompiler compiler =
        new FormCompiler(
            database.tables(), Scope.of(visit, SpecialColumns.ALL), other -> rows(other, visit));
    Optional<Form> found =
        rows(name, visit)
            .filter(rows -> rows.form().deleted.equals("no"))
            .map(rows -> compiler.compile(rows, lines.getOrDefault(key, FormLines.NONE)));
    found.ifPresent(fresh -> cache.put(translated, fresh));
    found.ifPresent(fresh -> TimedRequest.noteForm(fresh.name()));
    return found;
  }

  /** The form that a definition names at the given position. */
  public Form get(String name, Visit visit, Position position) {
    return find(name, visit)
        .orElseThrow(
            () ->
                new DefinitionException(
                    position, Spelling.unknown("form", name, new FormTables(visit.sql()).names())));
  }

  /** Notes where the form's keys stand in its file, for error messages. */
  public void fileRead(String name, FormLines fileLines) {
    lines.put(keyOf(name), fileLines);
    brokenFiles.remove(keyOf(name));
    forget();
  }

  /** Until its file is mended, the form shows the mistake rather than an outdated version. */
  public void fileBroken(String name, DefinitionException mistake) {
    brokenFiles.put(keyOf(name), mistake);
  }

  public void forget() {
    compiled = new ConcurrentHashMap<>();
  }

  /** JPA would take a second connection, and requests that wait for one can block each other. */
  private static Optional<FormRows> rows(String name, Visit visit) {
    return isBuiltIn(name)
        ? FormFile.builtIn(name).map(FormFile::rows)
        : new FormTables(visit.sql()).find(name);
  }

  private static boolean isBuiltIn(String name) {
    return name.startsWith(AdminFiles.HOME + "/");
  }

  /** The table compares names without regard to case. */
  private static String keyOf(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
