package qfq.app;

import jakarta.ejb.EJBException;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import qfq.config.Configuration;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.cron.JobFile;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Refusal;
import qfq.form.definition.FormCatalog;
import qfq.form.definition.FormFile;
import qfq.form.definition.FormLines;
import qfq.page.Page;
import qfq.page.SystemQueries;
import qfq.page.Visits;
import qfq.sql.DatabaseAccess;
import qfq.sql.SqlSession;
import qfq.store.Visit;

/** Loads the files of the app folder that have changed. One broken file stops no other. */
@ApplicationScoped
public class AppLoader {
  private static final String SCHEMA = "schema";
  private static final String IGNORED = "ignored files";

  @Inject private Configuration configuration;
  @Inject private DatabaseAccess database;
  @Inject private DefinitionImports imports;
  @Inject private FormCatalog forms;
  @Inject private Visits visits;
  @Inject private AppStatus status;

  private final Set<AppFile> readForms = new TreeSet<>();

  void load(AppFolder folder, AppFolder.Changes changes) {
    status.warn(IGNORED, folder.ignored());
    if (changes.touch(AppFile.Kind.SETTINGS)) {
      if (folder.files(AppFile.Kind.SETTINGS).isEmpty()) {
        status.forget(Settings.FILE);
      }
      loadSettings(
          () ->
              folder.files(AppFile.Kind.SETTINGS).stream()
                  .findFirst()
                  .map(file -> read(file, folder))
                  .orElse(""));
    }
    if (changes.touch(AppFile.Kind.SCHEMA)) {
      status.attempt(SCHEMA, () -> migrate(folder));
    }
    for (AppFile file : changes.removed()) {
      remove(file);
    }
    for (AppFile file : changes.changed()) {
      if (file.kind() == AppFile.Kind.FORM) {
        status.attempt(file.path(), () -> loadForm(file, folder));
      } else if (file.kind() == AppFile.Kind.PAGE) {
        status.attempt(file.path(), () -> loadPage(file, read(file, folder)));
      } else if (file.kind() == AppFile.Kind.JOB) {
        status.attempt(file.path(), () -> loadJob(file, read(file, folder)));
      }
    }
  }

  /** Broken settings leave the previous ones in force. */
  void loadSettings(Supplier<String> text) {
    status.attempt(
        Settings.FILE,
        () -> {
          Settings settings = new Settings(text.get(), System.getenv());
          SystemQueries.parse(settings);
          AccessSettings.check(settings);
          configuration.apply(settings);
          forms.forget();
        });
  }

  /** Compiles the forms that have a file, since a table may have come or gone under them. */
  void checkForms() {
    try (Visit visit = visits.internal()) {
      readForms.forEach(file -> status.attempt(file.path(), () -> forms.find(file.name(), visit)));
    }
  }

  private String read(AppFile file, AppFolder folder) {
    String text = folder.read(file);
    status.warn(file.path(), FileWarning.about(file, text));
    return text;
  }

  private void migrate(AppFolder folder) {
    Settings settings = configuration.settings();
    Map<String, String> scripts = new TreeMap<>();
    List<AppFile> files = folder.files(AppFile.Kind.SCHEMA);
    if (files.isEmpty()) {
      status.forget(SCHEMA);
      return;
    }
    try (SqlSession sql = database.openUnlogged()) {
      MigrationHistory history = new MigrationHistory(sql, settings.number(Setting.INDEX_DATA));
      for (AppFile file : files) {
        String name = file.name() + ".sql";
        scripts.put(name, history.script(name, folder.bytes(file)));
      }
      status.warn(SCHEMA, history.outOfOrder(scripts.keySet()));
    } catch (Refusal unavailable) {
      // An absent further database must not hold up the other files.
      throw new DefinitionException(
          Position.of("schema/"), String.valueOf(unavailable.getCause()), unavailable);
    }
    Position position = settings.position(Setting.INDEX_DATA.key());
    database
        .databases()
        .lend(
            settings.number(Setting.INDEX_DATA),
            settings,
            position,
            source -> Migrations.migrateApp(source, scripts));
  }

  private void loadForm(AppFile file, AppFolder folder) {
    try {
      String text = read(file, folder);
      FormFile form = FormFile.read(file.name(), text);
      storing(file, () -> imports.importForm(file, text, form.rows()));
      forms.fileRead(file.name(), form.lines());
      readForms.add(file);
    } catch (DefinitionException mistake) {
      forms.fileBroken(file.name(), mistake);
      throw mistake;
    }
  }

  /** A page with a mistake is imported too, so that the author sees the mistake on that page. */
  private void loadPage(AppFile file, String text) {
    storing(file, () -> imports.importPage(file, text));
    new Page(0, file.name(), text).report();
  }

  private void loadJob(AppFile file, String text) {
    JobFile job = JobFile.read(file.name(), text);
    storing(file, () -> imports.importJob(file, text, job));
  }

  private void remove(AppFile file) {
    if (file.kind() != AppFile.Kind.SETTINGS && file.kind() != AppFile.Kind.SCHEMA) {
      imports.remove(file);
      status.forget(file.path());
    }
    if (file.kind() == AppFile.Kind.FORM) {
      readForms.remove(file);
      forms.fileRead(file.name(), FormLines.NONE);
    }
  }

  /** A value that its column cannot hold is the file's mistake; any other failure is not. */
  private static void storing(AppFile file, Runnable work) {
    try {
      work.run();
    } catch (EJBException failure) {
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof SQLException sql
            && String.valueOf(sql.getSQLState()).startsWith("22")) {
          throw new DefinitionException(
              Position.of(file.path()), "cannot be stored: " + sql.getMessage(), failure);
        }
      }
      throw failure;
    }
  }
}
