package qfq.sql;

import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import qfq.config.EventLog;
import qfq.config.Folders;
import qfq.config.LogFile;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Spelling;

/** The SQL log of one request. */
public final class SqlLog {
  /** The values of {@code sqlLogMode}. Each one logs what those before it do. */
  private enum Mode {
    NONE,
    ERROR,
    MODIFY,
    ALL
  }

  private static final Pattern READS =
      Pattern.compile(
          "(?is)(?:[\\s(]++|/\\*(?!M?!).*?\\*/|(?:#|--\\s)[^\\n]*+)*+(?:SELECT|WITH|VALUES|SHOW|DESC|DESCRIBE|EXPLAIN|CHECKSUM|SET(?!\\s++STATEMENT))\\b");

  private final Settings settings;
  private final Optional<Folders> folders;
  private Mode mode;
  private Optional<LogFile> ownFile = Optional.empty();
  private String address = "-";
  private String user = "-";
  private long changes;
  private boolean brief;

  /** Without folders, nothing is written. */
  SqlLog(Settings settings, Optional<Folders> folders) {
    this.settings = settings;
    this.folders = folders;
    this.mode = modeOf(settings.text(Setting.SQL_LOG_MODE), Position.of(Settings.FILE));
  }

  /** Names the visitor in the lines from now on. */
  public void identify(String clientAddress, String userName) {
    address = clientAddress.isEmpty() ? "-" : clientAddress;
    user = userName.isEmpty() ? "-" : userName;
  }

  /** Runs work under another file and mode. An empty one stays as it is. */
  public void overriding(
      String file, Position filePosition, String newMode, Position modePosition, Runnable work) {
    Mode modeBefore = mode;
    Optional<LogFile> fileBefore = ownFile;
    try {
      mode = newMode.isEmpty() ? mode : modeOf(newMode, modePosition);
      ownFile =
          file.isEmpty()
              ? ownFile
              : folders.map(found -> LogFile.named(file, filePosition, found, settings));
      work.run();
    } finally {
      mode = modeBefore;
      ownFile = fileBefore;
    }
  }

  void succeeded(Sql sql, Rows rows, SqlSecrets secrets) {
    if (mode.compareTo(Mode.MODIFY) < 0) {
      return;
    }
    boolean modifies = !sql.text().startsWith("SELECT ") && !READS.matcher(sql.text()).lookingAt();
    changes += modifies ? 1 : 0;
    if (modifies || mode == Mode.ALL) {
      String id = rows.insertId();
      String outcome =
          rows.isQuery()
              ? "OK"
              : "OK, rows: " + rows.total() + (id.equals("0") ? "" : ", id: " + id);
      write(
          "["
              + sql.position()
              + "] ["
              + outcome
              + "] "
              + secrets.mask(brief ? beginning(sql.text()) : sql.text()));
    }
  }

  /** Runs work whose statements only write another log. */
  public void onlyFailures(Runnable work) {
    Mode before = mode;
    mode = mode == Mode.NONE ? mode : Mode.ERROR;
    try {
      work.run();
    } finally {
      mode = before;
    }
  }

  /** Runs work whose statements are too long to be logged with their values. */
  public void withoutValues(Runnable work) {
    brief = true;
    try {
      work.run();
    } finally {
      brief = false;
    }
  }

  private static String beginning(String statement) {
    int values = statement.indexOf(" VALUES ");
    return values < 0 ? statement : statement.substring(0, values) + " VALUES ...";
  }

  void failed(Sql sql, SQLException cause, SqlSecrets secrets) {
    if (mode != Mode.NONE) {
      String message = String.valueOf(cause.getMessage());
      write(
          "[%s] [FAILED, %s] %s"
              .formatted(
                  sql.position(),
                  secrets.areIn(sql.text()) ? secrets.maskMessage(message) : message,
                  secrets.mask(sql.text())));
    }
  }

  long changes() {
    return changes;
  }

  /** Says that changes which the log shows as done were taken back. */
  void rolledBack(long changesBefore) {
    if (changes > changesBefore) {
      write("ROLLBACK of this visitor's last changes: " + (changes - changesBefore));
    }
  }

  private void write(String entry) {
    ownFile
        .or(() -> folders.map(found -> LogFile.of(Setting.SQL_LOG, found, settings)))
        .ifPresent(file -> new EventLog(() -> file).write(address, user, entry));
  }

  private static Mode modeOf(String word, Position position) {
    List<String> words = List.of("none", "error", "modify", "all");
    if (!words.contains(word)) {
      throw new DefinitionException(position, Spelling.unknown("sqlLogMode", word, words));
    }
    return Mode.valueOf(word.toUpperCase(Locale.ROOT));
  }
}
