package qfq.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.TestEngine;
import qfq.app.AppFiles;
import qfq.app.Definitions;
import qfq.app.Export;
import qfq.app.Migrations;
import qfq.store.Visit;

class CommandsTest {
  private static final Path DEMO = Path.of("../examples/conference");

  private final TestEngine engine = new TestEngine(4);
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  @TempDir Path app;

  @ParameterizedTest
  @ValueSource(strings = {"../examples/conference", "../server-config/launcher/starter"})
  void theCheckerIsSilentOn(Path folder) throws IOException {
    boolean passed = commands(folder, true).check();
    assertThat(output.toString(UTF_8)).endsWith("Errors: 0. Warnings: 0.\n");
    assertThat(passed).isTrue();
  }

  @Test
  void anErrorFailsTheCheckAndAWarningDoesNot() throws IOException {
    write("pages/a.qfqr", "10.head = x");
    assertThat(commands(app, true).check()).isTrue();
    write("pages/a.qfqr", "10.sql = SELECT * FROM Gone");
    assertThat(commands(app, true).check()).isFalse();
  }

  @Test
  void jobsAreCheckedAndExported() throws IOException {
    write("cron/a.json", "{\"content\": \"gone&x=1\"}");
    write("cron/b.json", "{\"type\": \"mail\", \"sql1\": \"{{!SELECT nobody}}\"}");
    commands(app, true).check();
    assertThat(output.toString(UTF_8))
        .contains(
            "cron/a.json (content): unknown page", "cron/b.json (sql1): Unknown column 'nobody'");
    engine.execute("INSERT INTO Cron SET name = 'c', frequency = '1 DAY', lastStatus = 'Ok'");
    commands(app, false).export();
    assertThat(app.resolve("cron/c.json")).hasContent("{\n  \"frequency\": \"1 DAY\"\n}\n");
    assertThat(app.resolve("cron/a.json")).exists();
  }

  @Test
  void generatingMakesANewAppStrict() throws IOException {
    write("schema/V1__a.sql", "CREATE TABLE Bed (id INT PRIMARY KEY, name TEXT);");
    write("qfq.properties", "appTitle = Beds");
    commands(app, true).generate(List.of(), false);
    commands(app, true).generate(List.of(), true);
    assertThat(app.resolve("qfq.properties"))
        .content()
        .startsWith("appTitle = Beds\n")
        .containsOnlyOnce("\nstrictStoredText = yes\n");
  }

  @Test
  void generatingKeepsWhatExistsUnlessForced() throws IOException {
    write("schema/V1__a.sql", "CREATE TABLE Bed (id INT PRIMARY KEY, name TEXT);");
    write("pages/bed.qfqr", "# mine");
    commands(app, true).generate(List.of(), false);
    assertThat(app.resolve("pages/bed.qfqr")).hasContent("# mine");
    assertThat(app.resolve("forms/bed.json")).exists();
    assertThat(app.resolve("qfq.properties")).doesNotExist();
    commands(app, true).generate(List.of("Bed"), true);
    assertThat(app.resolve("pages/bed.qfqr")).content().contains("FROM `Bed`");
  }

  @Test
  void exportImportAndExportGiveTheSameBytes(@TempDir Path second) throws IOException {
    Migrations.migrateEngine(engine.dataSource());
    load(DEMO);
    engine.execute(
        "INSERT INTO Form SET id = 900, name = 'odd', tableName = 'T', parameter = 'a = \"ü\"\\r\\nb\\n', forwardMode = 'close'",
        "INSERT INTO FormElement (id, formId, type, name, feIdContainer) VALUES (901, 900, 'pill', '', 0), (902, 900, 'pill', '', 0), (903, 900, 'text', 'x', 902)");
    assertThat(commands(app, false).export()).isTrue();
    engine.execute("DELETE FROM Form", "DELETE FROM FormElement", "DELETE FROM QfqPage");
    load(app);
    assertThat(commands(second, false).export()).isTrue();

    assertThat(AppFiles.read(second).texts())
        .hasSizeGreaterThan(15)
        .isEqualTo(AppFiles.read(app).texts());
    assertThat(app.resolve("forms/odd.json"))
        .content()
        .contains("\"containerName_ff\": \"pill_2\"", "\"b\",\n");
  }

  @Test
  void exportFollowsTheDatabaseButLosesNoWorkInAFile() throws IOException {
    Migrations.migrateEngine(engine.dataSource());
    try (Visit visit = engine.visit()) {
      Export.noteServed(visit.sql(), app);
    }
    write("forms/same.json", "{ \"tableName\": \"T\" }");
    load(app);
    engine.execute(
        "INSERT INTO QfqPage (slug, body) VALUES ('changed', '1'), ('gone', '1'), ('both', '1')");
    commands(app, false).export();
    engine.execute(
        "UPDATE QfqPage SET body = '2'",
        "DELETE FROM QfqPage WHERE slug = 'gone'",
        "INSERT INTO Form SET name = '../out'");
    write("pages/both.qfqr", "3");

    assertThat(commands(app, false).export()).isFalse();
    assertThat(app.resolve("forms/same.json")).hasContent("{ \"tableName\": \"T\" }");
    assertThat(app.resolve("pages/changed.qfqr")).hasContent("2");
    assertThat(app.resolve("pages/gone.qfqr")).doesNotExist();
    assertThat(app.resolve("pages/both.qfqr")).hasContent("3");
    assertThat(app.resolve("out.json")).doesNotExist();
    assertThat(output.toString(UTF_8))
        .contains(
            "pages/both.qfqr has changed since its import", "no file can have the name \"../out\"");
  }

  @Test
  void aCopyInAnotherFolderIsNotTakenForTheServersFiles() throws IOException {
    Migrations.migrateEngine(engine.dataSource());
    engine.execute("INSERT INTO QfqPage (slug, body) VALUES ('mine', '1')");

    commands(app, false).export();

    assertThat(app.resolve("pages/mine.qfqr")).hasContent("1");
    assertThat(engine.query("SELECT * FROM QfqImport")).isEmpty();
  }

  @Test
  void aReplacedFormKeepsTheOwnColumnsOfItsElements() throws IOException {
    Migrations.migrateEngine(engine.dataSource());
    write("forms/a.json", "{\"FormElement_ff\": [{\"name\": \"x\"}, {\"name\": \"y\"}]}");
    load(app);
    engine.execute("ALTER TABLE FormElement ADD own TEXT", "UPDATE FormElement SET own = name");
    write(
        "forms/a.json",
        "{\"FormElement_ff\": [{\"name\": \"z\"}, {\"name\": \"y\", \"label\": \"Y\"}]}");

    load(app);

    assertThat(
            engine.query(
                "SELECT CONCAT_WS(',', name, label, own) AS e FROM FormElement ORDER BY ord"))
        .extracting(row -> row.get("e"))
        .containsExactly("z,", "y,Y,y");
  }

  @Test
  void aJobWithoutANameIsCheckedToo() throws IOException {
    Migrations.migrateEngine(engine.dataSource());
    engine.execute("INSERT INTO Cron SET id = 4, frequency = 'daily'");

    assertThat(commands(app, false).check()).isFalse();
    assertThat(output.toString(UTF_8)).contains("unnamed-4", "\"daily\" is no frequency");
  }

  @Test
  void aDatabaseOfTheOriginalIsCheckedAsItIsAndThenTakenOverWithoutLoss() throws IOException {
    engine.execute(TestEngine.resource("original.sql").strip().split(";\n"));
    assertThat(commands(app, false).check()).isFalse();
    String findings = output.toString(UTF_8);
    assertThat(findings)
        .contains(
            "one of the original's own forms",
            "unknown checkType \"min|max\"",
            "Errors: 1. Warnings: 1.");
    assertThat(engine.query("SHOW TABLES LIKE 'Qfq%'")).isEmpty();
    List<Map<String, String>> before = engine.query("SELECT * FROM FormElement ORDER BY id");

    Migrations.migrateEngine(engine.dataSource());

    List<Map<String, String>> after = engine.query("SELECT * FROM FormElement ORDER BY id");
    IntStream.range(0, before.size())
        .forEach(i -> assertThat(after.get(i)).containsAllEntriesOf(before.get(i)));
    assertThat(
            engine
                .query(
                    "SELECT requiredParameterEdit, forwardMode, ownColumn FROM Form WHERE name = 'bed'")
                .get(0)
                .values())
        .containsExactly("gardenId", "client", "kept");
    assertThat(engine.query("SELECT comment FROM Cron").get(0).values()).containsExactly("nightly");
    load(DEMO);
    engine.execute(
        "INSERT INTO Dirty (tableName, recordId, expire) VALUES ('Bed', 'north,12', NOW())",
        "INSERT INTO FormSubmitLog (formName, formData) VALUES ('bed', '🍎')");
    assertThat(engine.query("SHOW TABLE STATUS WHERE Engine <> 'InnoDB' AND Name <> 'Bed'"))
        .isEmpty();
  }

  @Test
  void everyCommandStopsAtANamesake() {
    engine.execute("CREATE TABLE Form (id INT PRIMARY KEY, code TEXT)");
    Commands given = commands(app, false);

    for (ThrowingCallable command :
        List.<ThrowingCallable>of(
            given::check, given::export, () -> given.generate(List.of(), false))) {
      assertThatThrownBy(command).hasMessageContainingAll("the table Form", "--data-db");
    }
    assertThat(app).isEmptyDirectory();
    assertThat(engine.query("SHOW TABLES")).hasSize(1);
  }

  private Commands commands(Path folder, boolean scratch) {
    return new Commands(folder, engine.dataSource(), scratch, new PrintStream(output, true, UTF_8));
  }

  private void load(Path folder) throws IOException {
    try (Visit visit = engine.visit()) {
      AppFiles.read(folder)
          .texts()
          .forEach(
              (file, text) -> {
                if (file.isDefinition()) {
                  new Definitions(visit.sql()).put(file, text);
                }
              });
    }
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(app.resolve(name).getParent());
    Files.writeString(app.resolve(name), text);
  }
}
