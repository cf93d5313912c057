package qfq.app;

import java.util.Iterator;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.error.DefinitionException;
import qfq.error.Position;

/**
 * Takes out of a script what ties it to the server that it came from: its database's name, its
 * definers and its replication. Each line keeps its number.
 */
final class ForeignOrigin {
  private static final String NAME = "(`[^`]+`|[\\w$]+)";
  private static final Pattern USE = Pattern.compile("(?i)USE\\b\\s*" + NAME);
  private static final Pattern DUMPED =
      Pattern.compile("(?m)^-- (?:Host: .*)?Database: (`[^`]+`|\\S+)");
  private static final int HEADER_LENGTH = 2000;
  private static final Pattern DATABASE =
      Pattern.compile(
          "(?i)(?:CREATE(?:\\s+OR\\s+REPLACE)?|DROP|ALTER)\\s+(?:DATABASE|SCHEMA)\\b\\s*+"
              + "(?:IF\\s+(?:NOT\\s+)?EXISTS\\s*)?+(?!(?:DEFAULT|CHARACTER|CHARSET|COLLATE|COMMENT)\\b)"
              + NAME);
  private static final Pattern REPLICATION =
      Pattern.compile(
          "(?i)SET\\s+(?:@@GLOBAL\\.|GLOBAL\\s+)gtid_|SET\\s+(?:@@SESSION\\.)?SQL_LOG_BIN"
              + "|CHANGE\\s+(?:MASTER|REPLICATION)|(?:START|STOP)\\s+(?:SLAVE|REPLICA)");
  private static final String ACCOUNT_PART = "(?:`[^`]*`|'[^']*'|\"[^\"]*\"|[\\w$.%-]+)";
  private static final Pattern DEFINER =
      Pattern.compile(
          "(?i)\\bDEFINER\\s*=\\s*(?!CURRENT_)" + ACCOUNT_PART + "(?:@" + ACCOUNT_PART + ")?");
  private static final Pattern HAS_DEFINER =
      Pattern.compile(
          "(?i)(?:CREATE|ALTER)\\s+(?:OR\\s+REPLACE\\s+)?(?:ALGORITHM\\s*=\\s*\\w+\\s+)?DEFINER\\s*=");

  private ForeignOrigin() {}

  static String removedFrom(String script, String path) {
    Iterator<SqlScript.Statement> statements = SqlScript.statements(script).iterator();
    StringBuilder text = new StringBuilder(script.length());
    String used = "";
    Matcher header = DUMPED.matcher(script).region(0, Math.min(script.length(), HEADER_LENGTH));
    UnaryOperator<String> code =
        header.find()
            ? new DatabasePrefix(unquoted(header), script)::removedFrom
            : UnaryOperator.identity();
    while (statements.hasNext()) {
      SqlScript.Statement statement = statements.next();
      String head = statement.head();
      Matcher use = USE.matcher(head);
      Matcher database = DATABASE.matcher(head);
      boolean uses = use.lookingAt();
      boolean dropped =
          uses
              || REPLICATION.matcher(head).lookingAt()
              || (database.lookingAt() && !isSecondDatabase(unquoted(database), script));
      append(statement, dropped, code, text);
      if (uses && !used.isEmpty() && !used.equals(unquoted(use))) {
        throw new DefinitionException(
            Position.of(path, (int) text.toString().lines().count()),
            "USE names two databases, %s and %s. A migration fills only the app's database."
                .formatted(used, unquoted(use)));
      }
      if (uses && used.isEmpty()) {
        used = unquoted(use);
        code = new DatabasePrefix(used, script)::removedFrom;
      }
    }
    return text.toString();
  }

  /** A script that names tables with their database, and never selects it, means that database. */
  private static boolean isSecondDatabase(String name, String script) {
    String quoted = "`?" + Pattern.quote(name) + "`?";
    return !Pattern.compile("(?im)^\\s*USE\\s*" + quoted + "\\s*;").matcher(script).find()
        && Pattern.compile("(?i)\\b(?:TABLE|EXISTS|VIEW|INTO)\\s+" + quoted + "\\.")
            .matcher(script)
            .find();
  }

  private static void append(
      SqlScript.Statement statement,
      boolean dropped,
      UnaryOperator<String> edit,
      StringBuilder text) {
    boolean defined = HAS_DEFINER.matcher(statement.head()).lookingAt();
    int code = -1;
    for (SqlScript.Piece piece : statement.pieces()) {
      boolean between = piece.kind() == SqlScript.Kind.BETWEEN;
      if (!between && code < 0) {
        code = text.length();
        text.append(dropped ? "DO 0" : "");
      }
      String kept = piece.kind() == SqlScript.Kind.CODE ? edit.apply(piece.text()) : piece.text();
      text.append(dropped && !between ? lineEnds(kept) : kept);
    }
    Matcher definer = DEFINER.matcher(text);
    if (defined && definer.find(code)) {
      text.replace(
          definer.start(), definer.end(), "DEFINER=CURRENT_USER" + lineEnds(definer.group()));
    }
  }

  private static String lineEnds(String text) {
    return text.replaceAll("[^\n]", "");
  }

  private static String unquoted(Matcher named) {
    return named.group(1).replace("`", "");
  }
}
