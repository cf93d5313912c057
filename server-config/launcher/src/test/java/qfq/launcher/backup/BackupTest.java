package qfq.launcher.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qfq.host.Deadline;
import qfq.host.Folder;
import qfq.launcher.DataFolder;
import qfq.launcher.Database;
import qfq.mariadb.EmbeddedMariaDb;

class BackupTest {
  private static final String[] ENGINE_TABLES = {
    "CREATE TABLE QfqFileChange (token VARCHAR(32) PRIMARY KEY)",
    "CREATE TABLE QfqOutbox (id INT AUTO_INCREMENT PRIMARY KEY, file VARCHAR(64))"
  };

  private static EmbeddedMariaDb server;
  private static int databases;

  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final PrintStream out = new PrintStream(printed, true, UTF_8);
  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path tables) throws Exception {
    server = EmbeddedMariaDb.start(tables);
    // MariaDB's default, which the longest value would exceed as hex.
    run(database(), "SET GLOBAL max_allowed_packet = 16 * 1024 * 1024");
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void everythingComesBackByteForByte() throws Exception {
    Database source = database();
    try (InputStream sql = getClass().getResourceAsStream("/awkward.sql")) {
      run(source, new String(sql.readAllBytes(), UTF_8).split(";;\n"));
    }
    Path files = Files.createDirectories(folder.resolve("old/files/ü 🌱/empty")).getParent();
    Files.write(files.resolve("a.bin"), HexFormat.of().parseHex("00ff0d0a1a"));
    Files.setPosixFilePermissions(
        files.resolve("a.bin"), PosixFilePermissions.fromString("rw-r-----"));
    Files.createSymbolicLink(files.resolve("link"), Path.of("a.bin"));
    Files.writeString(
        Files.createDirectories(folder.resolve("old/outbox")).resolve("m.eml"), "mail");
    // An account with no more than the documented grants.
    Database target = database();
    String name = target.location().replaceFirst(".*/", "");
    run(
        target,
        "CREATE USER modest@'127.0.0.1' IDENTIFIED BY 'x'",
        "GRANT ALL ON " + name + ".* TO modest@'127.0.0.1'");
    Database modest = new Database(target.location(), "", "modest", "x");

    Path backup = backUp(source, Optional.empty());
    restore(Optional.of(modest), Optional.empty(), false).from(backup);

    assertThat(contentOf(target)).containsExactlyElementsOf(contentOf(source));
    assertThat(filesOf("new")).isEqualTo(filesOf("old")).hasSize(7);
    assertThat(printed.toString(UTF_8)).contains("Old has no transactions", "10 tables, 2 files");
    assertThat(Files.getPosixFilePermissions(backup))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    run(
        target,
        "INSERT INTO Parent (name) VALUES ('x')",
        "INSERT INTO `Odd ``name` (e) VALUES ('🌱')");
    assertThat(rows(target, "SELECT * FROM Parent WHERE id > 102"))
        .containsExactly("[103, x 1 2🌱]");
    assertThat(rows(target, "SELECT `a b` FROM `Odd ``name` WHERE hidden = 5"))
        .containsExactly("[🌱?']");
    new Backup(modest, Optional.empty(), folder.resolve("new"), out)
        .writeTo(folder.resolve("again.zip"));
  }

  @Test
  void aSaveUnderWayIsInTheBackupWithItsFile() throws Exception {
    Database own = database(ENGINE_TABLES);
    Database data = database("CREATE TABLE Paper (version INT)", "INSERT INTO Paper VALUES (1)");
    Path paper =
        Files.writeString(Files.createDirectories(folder.resolve("old/files")).resolve("p"), "1");
    CompletableFuture<Path> backup;
    try (SqlConnection save = SqlConnection.open(own)) {
      save.execute("START TRANSACTION");
      save.execute("INSERT INTO QfqFileChange VALUES ('token')");
      backup = CompletableFuture.supplyAsync(() -> backUp(own, Optional.of(data)));
      awaitWaitingBackup(own);
      Files.move(
          Files.writeString(folder.resolve("draft"), "2"),
          paper,
          StandardCopyOption.REPLACE_EXISTING);
      run(data, "UPDATE Paper SET version = 2");
      assertThat(backup).isNotDone();
      save.execute("COMMIT");
    }
    Database restored = database();

    assertThatThrownBy(
            () -> restore(Optional.of(restored), Optional.empty(), false).from(backup.join()))
        .hasMessageContaining("made with --data-db");
    restore(Optional.of(database()), Optional.of(restored), false).from(backup.join());
    assertThat(rows(restored, "SELECT version FROM Paper")).containsExactly("[2]");
    assertThat(folder.resolve("new/files/p")).hasContent("2");
  }

  @Test
  void nothingIsOverwritten() throws Exception {
    Database source = database(ENGINE_TABLES);
    Path backup = backUp(source, Optional.empty());
    Files.writeString(Files.createDirectories(folder.resolve("new/files")).resolve("mine"), "mine");

    assertThatThrownBy(() -> backUp(source, Optional.empty())).hasMessageContaining("exists");
    assertThatThrownBy(() -> restore(Optional.of(source), Optional.empty(), true).from(backup))
        .hasMessageContaining("is not empty");
    assertThatThrownBy(() -> restore(Optional.of(database()), Optional.empty(), false).from(backup))
        .hasMessageContaining("--replace");
    restore(Optional.of(database()), Optional.empty(), true).from(backup);
    assertThat(new Folder(folder.resolve("new")).entries())
        .filteredOn(path -> path.endsWith("files/mine"))
        .singleElement()
        .matches(path -> path.toString().contains("before-restore-"));
  }

  @Test
  void aBackupThatIsDamagedOrAlteredRestoresNothing() throws Exception {
    Database source = database(ENGINE_TABLES);
    run(source, "INSERT INTO QfqOutbox VALUES (1, 'a')");
    Path backup = backUp(source, Optional.empty());
    byte[] bytes = Files.readAllBytes(backup);
    bytes[100] ^= 1;
    Path damaged = Files.write(folder.resolve("damaged.zip"), bytes);
    alter(backup, sql -> sql.replace("x'61'", "x'62'"));
    Database target = database();
    Restore restore = restore(Optional.of(target), Optional.empty(), false);

    assertThatThrownBy(() -> restore.from(damaged)).hasMessageContaining("is damaged");
    assertThatThrownBy(() -> restore.from(backup)).hasMessageContaining("QfqOutbox differs");
    assertThat(rows(target, "SHOW TABLES")).isEmpty();
  }

  private Path backUp(Database own, Optional<Database> data) {
    Path file = folder.resolve("backup.zip");
    try {
      new Backup(own, data, folder.resolve("old"), out).writeTo(file);
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Restore restore(Optional<Database> own, Optional<Database> data, boolean replace) {
    return new Restore(
        own, data, new DataFolder(folder.resolve("new")), folder.resolve("new"), replace, out);
  }

  private static void alter(Path backup, UnaryOperator<String> change) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(backup)) {
      Path sql = zip.getPath(BackupFile.OWN);
      Files.writeString(sql, change.apply(Files.readString(sql)));
    }
  }

  private static void awaitWaitingBackup(Database database) throws Exception {
    Deadline deadline = new Deadline(Duration.ofMinutes(1));
    String waiting =
        "SELECT ID FROM information_schema.PROCESSLIST WHERE INFO LIKE 'SELECT COUNT(*) FROM QfqFileChange%'";
    while (rows(database, waiting).isEmpty()) {
      assertThat(deadline.pause()).isTrue();
    }
  }

  private List<String> filesOf(String name) throws IOException {
    List<String> files = new ArrayList<>();
    for (String part : List.of("files", "outbox")) {
      for (Path path : new Folder(folder.resolve(name).resolve(part)).entries()) {
        files.add(
            folder.resolve(name).relativize(path)
                + " "
                + PosixFilePermissions.toString(Files.getPosixFilePermissions(path))
                + (Files.isSymbolicLink(path) ? " " + Files.readSymbolicLink(path) : "")
                + (Files.isDirectory(path)
                    ? ""
                    : " " + HexFormat.of().formatHex(Files.readAllBytes(path))));
      }
    }
    return files;
  }

  /** By other means than the backup's own: the server's checksum is of the stored bytes. */
  private static List<String> contentOf(Database database) throws SQLException {
    List<String> content = new ArrayList<>();
    try (SqlConnection sql = SqlConnection.open(database)) {
      for (SchemaObject object : SchemaObject.allOf(sql)) {
        List<String> shown = sql.rows("SHOW CREATE " + object.inSql()).get(0);
        content.add(
            shown.subList(0, shown.size() - (object.kind().equals("TRIGGER") ? 1 : 0)).toString());
        if (object.kind().equals("TABLE")) {
          content.add(sql.rows("CHECKSUM " + object.inSql() + " EXTENDED").get(0).get(1));
        }
      }
    }
    for (String query :
        List.of(
            "SELECT CONCAT(e), CONCAT(s), MD5(big), ST_SRID(g) FROM `Odd ``name`",
            "SELECT a, row_start, row_end FROM Versioned FOR SYSTEM_TIME ALL ORDER BY a",
            "SELECT * FROM A",
            "SELECT HEX(DEFAULT(b)), HEX(DEFAULT(c)), HEX(DEFAULT(d)), DEFAULT(e) FROM Old",
            "SELECT @@collation_database")) {
      content.addAll(rows(database, query));
    }
    return content.stream()
        .map(text -> text.replaceAll("DEFINER=\\S+ ", "").replaceAll("`db\\d+`\\.", ""))
        .toList();
  }

  private static Database database(String... statements) throws Exception {
    server.createDatabase("db" + ++databases);
    Database database = Database.parse(server.jdbcUrl("db" + databases));
    run(database, statements);
    return database;
  }

  private static void run(Database database, String... statements) throws SQLException {
    try (SqlConnection sql = SqlConnection.open(database)) {
      for (String statement : statements) {
        sql.execute(statement);
      }
    }
  }

  private static List<String> rows(Database database, String query) throws SQLException {
    try (SqlConnection sql = SqlConnection.open(database)) {
      return sql.rows(query).stream().map(String::valueOf).toList();
    }
  }
}
