package qfq;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.sql.DataSource;
import qfq.app.Migrations;
import qfq.config.Folders;
import qfq.config.Settings;
import qfq.error.Position;
import qfq.file.DataFiles;
import qfq.mariadb.EmbeddedMariaDb;
import qfq.page.EmbeddedPages;
import qfq.page.Page;
import qfq.report.Report;
import qfq.report.column.SpecialColumns;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;
import qfq.store.BrowserSession;
import qfq.store.Facilities;
import qfq.store.Location;
import qfq.store.SipBudget;
import qfq.store.Visit;
import qfq.template.Scope;
import qfq.template.html.HtmlOutput;
import qfq.text.Urls;

/** The engine without a server, on a real MariaDB that all tests of a run share. */
public final class TestEngine {
  public static final Position HERE = Position.of("pages/test.qfqr", 1);
  public static final String NONCE = "N0NCE";

  private static final EmbeddedMariaDb MARIADB = startMariaDb();
  private static final AtomicInteger SCHEMAS = new AtomicInteger();
  private static TestEngine shared;

  private final String schema = "test" + SCHEMAS.incrementAndGet();
  private final HikariDataSource pool = new HikariDataSource();
  private final Databases databases = new Databases(pool);

  /** An engine on an empty schema of its own, without QFQ's tables. */
  public TestEngine(int connections) {
    MARIADB.createDatabase(schema);
    pool.setJdbcUrl(MARIADB.jdbcUrl(schema));
    pool.setMaximumPoolSize(connections);
    pool.setMinimumIdle(0);
    pool.setIdleTimeout(30_000);
  }

  /** The engine with QFQ's tables and functions, and with {@code garden.sql}. */
  public static synchronized TestEngine shared() {
    if (shared == null) {
      shared = new TestEngine(8);
      Migrations.migrateEngine(shared.pool);
      Migrations.migrateApp(shared.pool, Map.of("V1__garden.sql", resource("garden.sql")));
    }
    return shared;
  }

  public static String resource(String name) {
    try (InputStream in = TestEngine.class.getResourceAsStream("/" + name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public DataSource dataSource() {
    return pool;
  }

  public Databases databases() {
    return databases;
  }

  /** The settings that make this engine's schema the further database with that number. */
  public String asDatabase(int index) {
    String url = MARIADB.jdbcUrl(schema);
    Map<String, String> login = Urls.parameters(url.substring(url.indexOf('?') + 1));
    return "DB_%d_SERVER=127.0.0.1:%d\nDB_%1$d_NAME=%s\nDB_%1$d_USER=%s\nDB_%1$d_PASSWORD=%s\n"
        .formatted(index, MARIADB.port(), schema, login.get("user"), login.get("password"));
  }

  /** A request on the page {@code test}, under the given text of {@code qfq.properties}. */
  public Visit visit(String properties, BrowserSession session) {
    Settings settings = Settings.of(properties);
    return new Visit(
        settings,
        new SqlSession(databases, settings),
        session,
        new SipBudget(),
        new Location("/qfq", "test", NONCE));
  }

  /** A request that has files in the given folder, and the given pages by their slug. */
  public Visit visit(String properties, Path data, Map<String, String> pages) {
    Visit visit = visit(properties, new BrowserSession());
    EmbeddedPages embedded =
        new EmbeddedPages(
            slug -> Optional.ofNullable(pages.get(slug)).map(body -> new Page(1, slug, body)));
    visit.offer(
        new Facilities(
            List.of(new DataFiles(new Folders(Optional.of(data.resolve("app")), data)), embedded)));
    return visit;
  }

  public Visit visit() {
    return visit("", new BrowserSession());
  }

  public void execute(String... statements) {
    try (Visit visit = visit()) {
      for (String statement : statements) {
        visit.sql().update(Databases.PRIMARY, Sql.of(statement, HERE));
      }
    }
  }

  public List<Map<String, String>> query(String statement) {
    try (Visit visit = visit()) {
      return visit.sql().query(Databases.PRIMARY, Sql.of(statement, HERE));
    }
  }

  public static String render(String report, Visit visit) {
    HtmlOutput out = HtmlOutput.collecting(NONCE);
    Report.parse(report, HERE).run(Scope.of(visit, SpecialColumns.ALL), out);
    return out.collected();
  }

  private static EmbeddedMariaDb startMariaDb() {
    try {
      Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "mariadb");
      // Each engine has a pool of its own, which nobody closes.
      EmbeddedMariaDb started =
          EmbeddedMariaDb.start(
              folder.resolve("data"),
              folder.resolve("mariadb.log"),
              OptionalInt.empty(),
              List.of("--max-connections=2000"));
      Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(started, folder)));
      return started;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void stop(EmbeddedMariaDb database, Path folder) {
    database.close();
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
