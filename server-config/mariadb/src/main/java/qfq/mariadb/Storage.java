package qfq.mariadb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import qfq.host.Folder;
import qfq.host.LogTail;

/** The folder of one server: its tables, and the password of its only account. */
record Storage(Path root) {
  static final String USER = "qfq";

  Path tables() {
    return root.resolve("tables");
  }

  Path scratch() {
    return root.resolve("tmp");
  }

  Path portFile() {
    return root.resolve("port");
  }

  String password() throws IOException {
    return Files.readString(root.resolve("password")).strip();
  }

  /** Creates the system tables and the account, unless an earlier start has. */
  void prepare(Binaries binaries, Path log) throws IOException {
    Files.createDirectories(scratch());
    if (Files.isDirectory(tables())) {
      return;
    }
    byte[] secret = new byte[24];
    new SecureRandom().nextBytes(secret);
    Files.write(
        root.resolve("password"),
        HexFormat.of().formatHex(secret).getBytes(UTF_8),
        StandardOpenOption.CREATE,
        StandardOpenOption.TRUNCATE_EXISTING,
        StandardOpenOption.SYNC);
    // Made aside, so that an interrupted first start is not taken for a finished one.
    Path partial = root.resolve("tables.partial");
    new Folder(partial).delete();
    bootstrap(binaries, Files.createDirectory(partial), log);
    Files.move(partial, tables(), StandardCopyOption.ATOMIC_MOVE);
  }

  // MariaDB's own installer script fails on paths with spaces and adds passwordless accounts.
  private void bootstrap(Binaries binaries, Path target, Path log) throws IOException {
    Path script = Files.writeString(scratch().resolve("bootstrap.sql"), bootstrapSql(binaries));
    List<String> command = binaries.server(target, scratch());
    command.addAll(List.of("--bootstrap", "--silent-startup"));
    LogTail output = new LogTail(log);
    Process process =
        new ProcessBuilder(command)
            .redirectInput(script.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
            .start();
    int status = process.onExit().join().exitValue();
    Files.delete(script);
    if (status != 0) {
      throw new StartFailure(output.newLines(), log);
    }
  }

  private String bootstrapSql(Binaries binaries) throws IOException {
    return String.join(
        "\n",
        "CREATE DATABASE IF NOT EXISTS mysql;",
        "USE mysql;",
        binaries.script("mariadb_system_tables.sql"),
        binaries.script("mariadb_performance_tables.sql"),
        "INSERT INTO mysql.global_priv VALUES ('127.0.0.1', '" + USER + "', JSON_OBJECT(",
        "  'access', ~0, 'plugin', 'mysql_native_password',",
        "  'authentication_string', PASSWORD('" + password() + "')));",
        "");
  }
}
