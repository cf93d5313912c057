package qfq.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.TestEngine;
import qfq.config.Settings;
import qfq.host.Cache;
import qfq.sql.Databases;
import qfq.store.Visit;
import qfq.text.TextEncoding;

class DumpTest {
  private static final TestEngine SHOP = new TestEngine(1);
  private static final String ITEMS =
      "SELECT id, HEX(name), HEX(old), HEX(picture), HEX(token), HEX(flags), HEX(place), size FROM Item ORDER BY id";

  private final TestEngine engine = new TestEngine(3);

  @BeforeAll
  static void aShopWithEveryByte() {
    byte[] all = new byte[256];
    IntStream.range(0, all.length).forEach(i -> all[i] = (byte) i);
    SHOP.execute(
        "CREATE TABLE Item (id INT PRIMARY KEY, name TEXT CHARSET utf8mb4, old VARCHAR(20) CHARSET latin1, picture BLOB, token BINARY(4), flags BIT(8), place POINT, size ENUM('groß','klein') COMMENT 'Größe')",
        "INSERT INTO Item VALUES (1, 'Müller; it''s \\\\ \"5 €\"\\r\\nUSE x; -- DEFINER=a@b', 'Käse', X'%s', X'FF27E05C', 200, POINT(1.5, -2), 'groß')"
            .formatted(HexFormat.of().formatHex(all)),
        "INSERT INTO Item VALUES (2, '', '', X'75CC880D0AC3BC0185', X'C3BC0000', 39, NULL, NULL)",
        "CREATE VIEW Names AS SELECT id, CONCAT('für ', old) AS name FROM Item",
        "CREATE TRIGGER named BEFORE INSERT ON Item FOR EACH ROW BEGIN SET NEW.old = 'süß'; SET NEW.flags = 1; END",
        "CREATE FUNCTION greeting() RETURNS TEXT DETERMINISTIC BEGIN /* it's; */ RETURN 'Grüße'; END");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--opt",
        "--hex-blob",
        "--databases --add-drop-database",
        "--default-character-set=latin1",
        "--compact --skip-extended-insert --complete-insert",
        "--no-autocommit --single-transaction"
      })
  void whatMariadbDumpWritesLoadsByteForByte(String options) throws Exception {
    // As from another server, whose accounts this one lacks.
    String dump = dump(options).replaceAll("DEFINER=`\\w+`@`[^`]+`", "DEFINER=`gone`@`elsewhere`");

    migrate(Map.of("V1__dump.sql", dump.getBytes(ISO_8859_1)));

    assertThat(engine.query(ITEMS)).hasSize(2).isEqualTo(SHOP.query(ITEMS));
    engine.execute("INSERT INTO Item (id) VALUES (3)");
    assertThat(row("SELECT name, greeting() FROM Names WHERE id = 3")).isEqualTo("für süß|Grüße");
  }

  @Test
  void aPhpMyAdminExportLoadsAndLeavesTheNextMigrationStrict() {
    String export =
        """
        -- phpMyAdmin SQL Dump
        SET SQL_MODE = "NO_AUTO_VALUE_ON_ZERO";
        START TRANSACTION;
        SET time_zone = "+00:00";
        /*!40101 SET NAMES utf8mb4 */;
        CREATE DATABASE IF NOT EXISTS `oldshop` DEFAULT CHARACTER SET utf8mb4;
        USE `oldshop`;
        DELIMITER $$
        CREATE DEFINER=`gone`@`%` FUNCTION `two` () RETURNS INT DETERMINISTIC BEGIN
          RETURN 2;
        END$$
        DELIMITER ;
        CREATE TABLE `A` (`t` text, `b` blob) DEFAULT CHARSET=utf8mb4;
        INSERT INTO `A` VALUES ('u\u0308😀', 0x89ff);
        CREATE ALGORITHM=UNDEFINED DEFINER=`gone`@`localhost` SQL SECURITY DEFINER VIEW `V`  AS SELECT two() AS `n` ;
        COMMIT;
        """;

    migrate(
        Map.of(
            "V1__export.sql", export.replace("\n", "\r\n").getBytes(UTF_8),
            "V2__next.sql",
                "CREATE TABLE M AS SELECT @@sql_mode m, @@time_zone z".getBytes(UTF_8)));

    assertThat(row("SELECT HEX(t), HEX(b), n, m LIKE '%STRICT%', z FROM A, V, M"))
        .isEqualTo("75CC88F09F9880|89FF|2|1|SYSTEM");
    assertThat(engine.query("SHOW DATABASES LIKE 'oldshop'")).isEmpty();
  }

  @Test
  void aMysqldumpLoadsWithoutItsReplication() {
    String dump =
        """
        -- MySQL dump 10.13  Distrib 8.0.36, for Linux (x86_64)
        /*!50503 SET NAMES utf8mb4 */;
        SET @MYSQLDUMP_TEMP_LOG_BIN = @@SESSION.SQL_LOG_BIN;
        SET @@SESSION.SQL_LOG_BIN= 0;
        SET @@GLOBAL.GTID_PURGED=/*!80000 '+'*/ '3e11fa47-71ca-11e1-9e33-c80aa9429562:1-5';
        CREATE DATABASE /*!32312 IF NOT EXISTS*/ `oldshop` /*!80016 DEFAULT ENCRYPTION='N' */;
        USE `oldshop`;
        CREATE TABLE `A` (`b` blob) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_0900_ai_ci;
        INSERT INTO `A` VALUES (_binary '\u00FF\\0\\'');
        SET @@SESSION.SQL_LOG_BIN = @MYSQLDUMP_TEMP_LOG_BIN;
        """;

    migrate(Map.of("V1__dump.sql", dump.getBytes(ISO_8859_1)));

    assertThat(row("SELECT HEX(b) FROM A")).isEqualTo("FF0027");
  }

  @Test
  void tablesLoseTheNameOfTheDatabaseThatIsUsed() {
    migrate(
        """
        USE shop;
        CREATE TABLE shop.A (n INT);
        CREATE TABLE B (n INT);
        INSERT INTO `shop`.`A` VALUES (1);
        INSERT INTO B SELECT shop.n FROM shop.A shop;
        CREATE VIEW V AS SELECT shop.A.n, 'shop.A' t FROM shop.A, shop.B;
        """);

    assertThat(row("SELECT * FROM V")).isEqualTo("1|shop.A");
  }

  @Test
  void aTriggerDoesNotWriteToTheDatabaseThatWasDumped() {
    migrate(
        """
        -- Host: localhost    Database: oldshop
        CREATE TABLE A (n INT);
        CREATE TABLE B (n INT);
        CREATE TRIGGER t AFTER INSERT ON A FOR EACH ROW INSERT INTO `oldshop`.`B` VALUES (NEW.n);
        INSERT INTO A VALUES (7);
        """);

    assertThat(row("SELECT n FROM B")).isEqualTo("7");
  }

  @Test
  void aPieceOfADumpKeepsItsBlobAndItsUmlauts() {
    String piece =
        "CREATE TABLE A (t VARCHAR(20), b BLOB);\nINSERT INTO A VALUES ('M\u00C3\u00BCller','\u0089PNG\\r\\n\u00FF\u00D8\u00FF\u00E0');\n";

    migrate(Map.of("V1__a.sql", piece.getBytes(ISO_8859_1)));

    assertThat(row("SELECT t, HEX(b) FROM A")).isEqualTo("Müller|89504E470D0AFFD8FFE0");
  }

  @Test
  void aTypedScriptInWindows1252IsStillText() {
    String script =
        "CREATE TABLE A (t TEXT, u CHAR(1) DEFAULT 'ä', b BLOB) CHARSET utf8mb4; -- Größe\r\nINSERT\u00A0INTO A (t) VALUES ('Müller, 5\u00A0€');";

    migrate(Map.of("V1__a.sql", script.getBytes(TextEncoding.WESTERN)));

    assertThat(row("SELECT t, u FROM A")).isEqualTo("Müller, 5\u00A0€|ä");
  }

  @Test
  void whatCannotBeLoadedIsRefusedByNameAndLine() {
    assertThatThrownBy(() -> migrate("USE a;\nDO 1;\nUSE `b`;\n"))
        .hasMessageStartingWith("schema/V1__a.sql:3: USE names two databases, a and b.");
    assertThatThrownBy(() -> migrate("\n/*!40101 SET NAMES sjis */;"))
        .hasMessageStartingWith("schema/V1__a.sql:2: QFQ cannot read a dump in the character set");
    assertThatThrownBy(
            () -> migrate("CREATE TABLE A (b BLOB);\nINSERT INTO A VALUES ('ÿØÿà\u0090');"))
        .hasMessageStartingWith("schema/V1__a.sql:2:")
        .hasMessageContaining("--hex-blob");
    assertThatThrownBy(() -> migrate("/*!40101 SET NAMES utf8 */;\nCREATE DATABASE\nx;\nDO typo;"))
        .hasMessageStartingWith("schema/V1__a.sql:4:");
  }

  @Test
  void aScriptThatRanAsPlainTextIsNotTakenForEdited() {
    String script = "/*!40101 SET NAMES utf8 */;\nCREATE TABLE A AS SELECT 'Привет мир' t;";
    byte[] bytes = script.getBytes(Charset.forName("windows-1251"));
    Migrations.migrateApp(
        engine.dataSource(), Map.of("V1__a.sql", new String(bytes, TextEncoding.WESTERN)));

    migrate(Map.of("V1__a.sql", bytes, "V2__b.sql", "CREATE TABLE B (n INT);".getBytes(UTF_8)));

    assertThat(engine.query("SHOW TABLES LIKE 'B'")).hasSize(1);
  }

  @Test
  void aMigrationBelowOneThatHasRunGetsAWarning() {
    migrate(Map.of("V2__a.sql", "DO 1;".getBytes(UTF_8), "V10__b.sql", "DO 1;".getBytes(UTF_8)));

    assertThat(
            history()
                .outOfOrder(
                    List.of("V2__a.sql", "V9__late.sql", "V10__b.sql", "V11__c.sql", "R__d.sql")))
        .singleElement()
        .asString()
        .startsWith("schema/V9__late.sql: this migration is numbered below V10__b.sql");
  }

  private String row(String query) {
    return String.join("|", engine.query(query).get(0).values());
  }

  private MigrationHistory history() {
    try (Visit visit = engine.visit()) {
      return new MigrationHistory(visit.sql(), Databases.PRIMARY);
    }
  }

  private void migrate(String bytes) {
    migrate(Map.of("V1__a.sql", bytes.getBytes(ISO_8859_1)));
  }

  /** Twice, as a restart does. */
  private void migrate(Map<String, byte[]> files) {
    for (int start = 0; start < 2; start++) {
      MigrationHistory history = history();
      Map<String, String> scripts = new HashMap<>();
      files.forEach((name, bytes) -> scripts.put(name, history.script(name, bytes)));
      engine
          .databases()
          .lend(
              Databases.PRIMARY,
              Settings.of(""),
              TestEngine.HERE,
              source -> Migrations.migrateApp(source, scripts));
    }
  }

  /** The output of the embedded server's own program, with a character for each byte. */
  private static String dump(String options) throws IOException, InterruptedException {
    Map<String, String> login = new HashMap<>();
    SHOP.asDatabase(2)
        .lines()
        .map(line -> line.split("=", 2))
        .forEach(pair -> login.put(pair[0], pair[1]));
    List<String> command = new ArrayList<>();
    try (Stream<Path> cached = Files.list(Cache.ofUser().path(""))) {
      cached
          .map(folder -> folder.resolve("bin/mariadb-dump"))
          .filter(Files::isExecutable)
          .limit(1)
          .forEach(program -> command.add(program.toString()));
    }
    command.addAll(
        List.of(
            "--no-defaults",
            "--host=127.0.0.1",
            "--port=" + login.get("DB_2_SERVER").split(":")[1],
            "--user=" + login.get("DB_2_USER"),
            "--password=" + login.get("DB_2_PASSWORD"),
            "--routines"));
    command.addAll(List.of(options.split(" ")));
    command.add(login.get("DB_2_NAME"));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), ISO_8859_1);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
