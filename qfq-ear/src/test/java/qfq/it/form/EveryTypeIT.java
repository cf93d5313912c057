package qfq.it.form;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.host.Loopback;
import qfq.it.harness.App;
import qfq.it.harness.Chromium;
import qfq.it.harness.InBrowser;
import qfq.it.harness.TestServer;
import qfq.it.launcher.Script;
import qfq.launcher.Database;
import qfq.launcher.project.Project;
import qfq.launcher.server.ServerKind;
import qfq.mariadb.EmbeddedMariaDb;

/**
 * Generates an app for somebody else's database, and edits one field of each row in Chromium. The
 * server's own time zone has daylight saving too.
 */
@EnabledIf("isWanted")
class EveryTypeIT {
  private static final List<String> TABLES =
      List.of(
          "moments",
          "numbers",
          "texts",
          "choices",
          "bytes",
          "attributes",
          "versioned",
          "textkeys",
          "bytekeys",
          "pairkeys");
  private static final String PASSWORD = "made-up password";
  private static final String READY = "QFQ is ready at ";

  @TempDir static Path folder;
  private static EmbeddedMariaDb mariadb;
  private static Database database;
  private static Script server;
  private static Chromium chromium;
  private static String baseUrl;

  static boolean isWanted() {
    return TestServer.kind() == ServerKind.WILDFLY || Boolean.getBoolean("qfq.soak");
  }

  @BeforeAll
  static void generateAndRun() throws IOException, SQLException, InterruptedException {
    mariadb = EmbeddedMariaDb.start(folder.resolve("mariadb"));
    mariadb.createDatabase("theirs");
    String url = mariadb.jdbcUrl("theirs");
    database = Database.parse(url);
    Path schema = Project.current().root().resolve("qfq-ejb/src/test/resources/every-type.sql");
    try (Connection connection = database.connect();
        Statement statement = connection.createStatement()) {
      statement.setEscapeProcessing(false);
      for (String each : Files.readString(schema).split(";\n")) {
        statement.execute(each);
      }
    }
    String app = Files.createDirectory(folder.resolve("app")).toString();
    try (Script generate = Script.start(folder, Map.of(), "generate", app, "--db", url)) {
      int status = generate.process().waitFor();
      assertThat(status).as("%s", generate.output()).isZero();
    }
    server =
        Script.start(
            folder,
            Map.of("TZ", "Europe/Zurich", "QFQ_ADMIN_PASSWORD", PASSWORD),
            "run",
            app,
            "--db",
            url,
            "--port",
            String.valueOf(Loopback.freePort()),
            "--server",
            TestServer.kind().id());
    baseUrl = server.awaitLine(READY).substring(READY.length());
    chromium = new Chromium();
  }

  @AfterAll
  static void stop() throws Exception {
    for (AutoCloseable part : new AutoCloseable[] {chromium, server, mariadb}) {
      if (part != null) {
        part.close();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Europe/Zurich", "America/New_York", "America/Sao_Paulo", "Pacific/Apia"})
  void eachRowKeepsEveryOtherByte(String zone) {
    BrowserContext session =
        chromium
            .browser()
            .newContext(new Browser.NewContextOptions().setBaseURL(baseUrl).setTimezoneId(zone));
    // A time without a date is read as one of today, and in Zurich this day has no 02:30.
    session.clock().setSystemTime(Instant.parse("2027-03-28T10:00:00Z").toEpochMilli());
    Page page = session.newPage();
    InBrowser.signIn(page, "admin", PASSWORD);
    Page form = session.newPage();
    boolean all = zone.equals("Europe/Zurich") || Boolean.getBoolean("qfq.soak");

    for (String table : all ? TABLES : List.of("moments")) {
      List<String> others = otherBytes(table);
      List<String> names = App.sql(database, "SELECT CONCAT(name, '+') FROM " + table);
      page.navigate(table);
      for (Locator row : page.locator("tbody tr").all()) {
        edit(form, row.locator("a").first().getAttribute("href"));
      }

      assertThat(otherBytes(table)).as(table).isEqualTo(others);
      assertThat(App.sql(database, "SELECT name FROM " + table))
          .containsExactlyInAnyOrderElementsOf(names);
    }
  }

  private static void edit(Page form, String link) {
    form.navigate(link);
    for (Locator date : form.locator("[name=day], [name=began]").all()) {
      date.press("ArrowDown");
      date.press("Escape");
    }
    Locator name = form.locator("[name=name]");
    name.fill(name.inputValue() + "+");
    form.locator("button[data-reference=save]").click();
    assertThat(form.locator(".qfq-notice, .qfq-form-message:not(:empty)"))
        .hasText("Saved.", new LocatorAssertions.HasTextOptions().setTimeout(20_000));
  }

  /** A FLOAT prints only six digits, and the start of a versioned row moves with its name. */
  private static List<String> otherBytes(String table) {
    String columns =
        App.sql(
                database,
                """
                SELECT GROUP_CONCAT('HEX(CONCAT(`', COLUMN_NAME, '`', IF(DATA_TYPE = 'float', ' * 1e0', ''), '))' ORDER BY ORDINAL_POSITION)
                FROM information_schema.COLUMNS
                WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME = '%s' AND COLUMN_NAME NOT IN ('name', 'since')"""
                    .formatted(table))
            .get(0);
    return App.sql(database, "SELECT " + columns + " FROM " + table).stream().sorted().toList();
  }
}
