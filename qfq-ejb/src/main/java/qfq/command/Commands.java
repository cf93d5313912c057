package qfq.command;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.logging.LogManager;
import javax.sql.DataSource;
import org.mariadb.jdbc.MariaDbDataSource;
import qfq.app.AppFile;
import qfq.app.AppFiles;
import qfq.app.Definitions;
import qfq.app.Export;
import qfq.app.FileWarning;
import qfq.app.MigrationHistory;
import qfq.app.Migrations;
import qfq.check.Checker;
import qfq.check.Finding;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.QfqException;
import qfq.generate.Generator;
import qfq.page.SystemQueries;
import qfq.sql.Databases;
import qfq.sql.SqlSession;
import qfq.store.BrowserSession;
import qfq.store.Location;
import qfq.store.SipBudget;
import qfq.store.Visit;

/**
 * The engine's part of {@code qfq generate}, {@code check} and {@code export}. It needs no server.
 */
public final class Commands {
  private final Path app;
  private final DataSource database;
  private final boolean scratch;
  private final PrintStream out;
  private final Map<String, String> environment = new HashMap<>(System.getenv());
  private boolean dataGiven;

  /** With {@code scratch}, the database is empty and is built from {@code schema/}. */
  public Commands(Path app, DataSource database, boolean scratch, PrintStream out) {
    this.app = app;
    this.database = database;
    this.scratch = scratch;
    this.out = out;
  }

  /** Leaves the app's tables in the further database that these variables name. */
  public Commands withData(Map<String, String> variables) {
    environment.putAll(variables);
    dataGiven = true;
    return this;
  }

  /**
   * The launcher's arguments are the command, the app folder, {@code scratch} or {@code given},
   * whether to overwrite, and the tables. {@code QFQ_DB} holds the database's URL. If {@code
   * QFQ_DATA_DB} is set, further variables name that database.
   */
  public static void main(String[] arguments) {
    LogManager.getLogManager().reset();
    System.setProperty("mariadb.logging.disable", "true");
    int status = 1;
    try {
      Commands commands =
          new Commands(
              Path.of(arguments[1]),
              new MariaDbDataSource(System.getenv("QFQ_DB")),
              arguments[2].equals("scratch"),
              System.out);
      if (System.getenv("QFQ_DATA_DB") != null) {
        commands = commands.withData(System.getenv());
      }
      boolean succeeded =
          switch (arguments[0]) {
            case "generate" ->
                commands.generate(
                    List.of(arguments).subList(4, arguments.length),
                    Boolean.parseBoolean(arguments[3]));
            case "export" -> commands.export();
            default -> commands.check();
          };
      status = succeeded ? 0 : 1;
    } catch (QfqException mistake) {
      System.out.println("error: " + mistake.getMessage());
    } catch (IOException | SQLException failure) {
      System.out.println("error: " + failure);
    }
    System.exit(status);
  }

  /** Checks the files, and in a given database also the definitions that have no file. */
  public boolean check() throws IOException {
    AppFiles files = AppFiles.read(app);
    List<Finding> findings =
        new ArrayList<>(files.unreadable().values().stream().map(Finding::of).toList());
    List<FileWarning> warnings = new ArrayList<>(files.warnings());
    Map<AppFile, String> definitions = new TreeMap<>();
    try (Visit visit = prepare(files)) {
      SystemQueries.parse(visit.settings());
      definitions.putAll(new Definitions(visit.sql()).withJobs());
      definitions.putAll(new Definitions(visit.sql()).unnamedJobs());
      definitions.putAll(files.texts());
      definitions
          .keySet()
          .removeIf(file -> !file.isDefinition() && file.kind() != AppFile.Kind.JOB);
      int data = visit.settings().number(Setting.INDEX_DATA);
      IntPredicate reachable = index -> !scratch || index == Databases.PRIMARY || index == data;
      findings.addAll(new Checker(definitions, visit, reachable).all());
      Set<String> migrations = files.of(AppFile.Kind.SCHEMA).keySet();
      if (!migrations.isEmpty()) {
        warnings.addAll(new MigrationHistory(visit.sql(), data).outOfOrder(migrations));
      }
    }
    warnings.forEach(
        each ->
            findings.add(new Finding(Finding.Severity.WARNING, each.position(), each.toString())));
    findings.forEach(out::println);
    long errors = findings.stream().filter(Finding::isError).count();
    out.printf(
        "Checked %d definitions. Errors: %d. Warnings: %d.%n",
        definitions.size(), errors, findings.size() - errors);
    return errors == 0;
  }

  /** No tables means all. */
  public boolean generate(List<String> tables, boolean overwrite) throws IOException {
    AppFiles files = AppFiles.read(app);
    Map<AppFile, String> generated;
    Map<AppFile, String> existing = new TreeMap<>(files.texts());
    files.unreadable().keySet().forEach(file -> existing.put(file, ""));
    try (Visit visit = prepare(files)) {
      // A new file would replace the definition of its name in the database.
      new Definitions(visit.sql()).all().forEach(existing::putIfAbsent);
      Generator generator =
          new Generator(visit.sql(), visit.settings().number(Setting.INDEX_DATA), existing);
      Collection<String> chosen = tables.isEmpty() ? generator.tables().keySet() : tables;
      generated = generator.generate(chosen);
      generator.warnings(chosen).forEach(warning -> out.println("warning: " + warning));
    }
    for (Map.Entry<AppFile, String> each : generated.entrySet()) {
      String path = each.getKey().path();
      if (each.getKey().isAmong(existing.keySet()) && !overwrite) {
        out.println("Kept " + path + ", which exists. --force replaces it.");
      } else {
        Files.createDirectories(Objects.requireNonNull(app.resolve(path).getParent()));
        Files.writeString(app.resolve(path), each.getValue());
        out.println("Wrote " + path);
      }
    }
    if (!generated.isEmpty() && NewAppSettings.write(app, files.settings(), existing.keySet())) {
      out.println("Wrote " + Settings.FILE);
    }
    if (generated.isEmpty()) {
      out.println(
          "error: there are no tables. Put them into schema/, or name a database with --data-db.");
    }
    return !generated.isEmpty();
  }

  public boolean export() throws IOException {
    Map<AppFile, Export.Outcome> outcomes;
    requireFitDatabase();
    try (SqlSession sql = new SqlSession(new Databases(database), Settings.of(""))) {
      outcomes = new Export(sql, app).run();
    }
    outcomes.forEach(
        (file, outcome) ->
            out.print(
                switch (outcome) {
                  case WRITTEN -> "Wrote " + file.path() + "\n";
                  case REMOVED -> "Removed " + file.path() + "\n";
                  case UNCHANGED -> "";
                  case NEWER ->
                      "error: "
                          + file.path()
                          + " has changed since its import, and was left alone. Remove it to get the database's version.\n";
                  case BAD_NAME ->
                      "error: no file can have the name \""
                          + file.name()
                          + "\". Rename it in the editor.\n";
                }));
    out.println("Unchanged: " + Collections.frequency(outcomes.values(), Export.Outcome.UNCHANGED));
    return !outcomes.containsValue(Export.Outcome.NEWER)
        && !outcomes.containsValue(Export.Outcome.BAD_NAME);
  }

  private Visit prepare(AppFiles files) {
    if (scratch && !dataGiven) {
      // The app's tables go into the scratch database, wherever they would otherwise be.
      environment.put("QFQ_INDEX_DATA", String.valueOf(Databases.PRIMARY));
    }
    Settings settings = new Settings(files.settings(), environment);
    if (scratch) {
      Migrations.migrateEngine(database);
    } else {
      requireFitDatabase();
    }
    if (scratch && !dataGiven) {
      Migrations.migrateApp(database, files.of(AppFile.Kind.SCHEMA));
    }
    Databases databases = new Databases(database);
    Visit visit =
        new Visit(
            settings,
            new SqlSession(databases, settings),
            new BrowserSession(),
            new SipBudget(),
            new Location("", Location.HOME, ""));
    visit.onClose(databases::close);
    return visit;
  }

  private void requireFitDatabase() {
    Migrations.checkEngine(database).ifPresent(warning -> out.println("warning: " + warning));
  }
}
