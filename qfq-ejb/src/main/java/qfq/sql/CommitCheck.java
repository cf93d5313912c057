package qfq.sql;

import static qfq.sql.SqlWord.at;

import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Tells whether a statement would end the running transaction. It reads compound statements, the
 * texts that are prepared or executed, and the procedures that are called.
 */
final class CommitCheck {
  private static final Set<String> COMPOUND =
      Set.of("BEGIN", "IF", "CASE", "LOOP", "WHILE", "REPEAT", "FOR");
  private static final Set<String> BEFORE_INNER_STATEMENT =
      Set.of("BEGIN", "ATOMIC", "THEN", "ELSE", "DO", "LOOP", "REPEAT", ";");
  // TRUNCATE is a function too, and a column after THEN may be called cache or stop.
  private static final Set<String> IN_AN_EXPRESSION =
      Set.of("", "END", "ELSE", "WHEN", "AND", "OR", "IS", "IN", "LIKE");

  private final OpenConnection connection;
  private final Set<String> seen = new HashSet<>();
  private boolean runsOtherCode;

  CommitCheck(OpenConnection connection) {
    this.connection = connection;
  }

  boolean commits(String statement) throws SQLException {
    return commits(statement, "DATABASE()", false);
  }

  /** Whether the statement runs code that may be put together only then, or be hidden from QFQ. */
  boolean runsOtherCode() {
    return runsOtherCode;
  }

  private boolean commits(String statement, String schema, boolean inProcedure)
      throws SQLException {
    List<SqlWord> words = SqlWord.allOf(statement);
    boolean compound =
        at(words, 1).is(":") || (COMPOUND.contains(at(words, 0).keyword()) && !begins(words));
    runsOtherCode |= compound;
    for (int i = 0; i < (compound ? words.size() : 1); i++) {
      if ((i == 0 || BEFORE_INNER_STATEMENT.contains(words.get(i - 1).keyword()))
          && commits(words.subList(i, find(words, i, ";")), schema, inProcedure || compound)) {
        return true;
      }
    }
    return false;
  }

  private boolean commits(List<SqlWord> words, String schema, boolean inner) throws SQLException {
    String second = at(words, 1).keyword();
    return switch (at(words, 0).keyword()) {
      case "ALTER", "RENAME", "LOCK", "GRANT", "REVOKE", "OPTIMIZE", "CHECK", "CHANGE" -> true;
      case "TRUNCATE", "FLUSH", "RESET", "STOP", "REPAIR", "CACHE", "INSTALL", "UNINSTALL" ->
          second.matches("[\\p{L}\\w`].*") && !IN_AN_EXPRESSION.contains(second);
      case "XA", "BACKUP" -> second.matches("START|BEGIN|END|PREPARE|COMMIT|ROLLBACK|STAGE|LOCK");
      case "CREATE" -> !at(words, second.equals("OR") ? 3 : 1).is("TEMPORARY");
      case "DROP" -> !second.matches("TEMPORARY|PREPARE");
      case "COMMIT" -> second.matches("|WORK|AND|NO|RELEASE");
      // Error handlers often hold one that never runs. If it does run, nothing has been committed.
      case "ROLLBACK" -> !inner && find(words, 0, "TO") == words.size();
      case "BEGIN" -> !inner && begins(words);
      case "START" -> second.matches("TRANSACTION|SLAVE|REPLICA|ALL");
      case "ANALYZE" -> second.matches("TABLES?|LOCAL|NO_WRITE_TO_BINLOG");
      case "LOAD" -> second.equals("INDEX");
      case "SET" ->
          second.equals("STATEMENT")
              ? commits(after(words, "FOR"), schema, inner)
              : second.matches("PASSWORD|DEFAULT") || switchesAutocommitOn(words);
      case "PREPARE" -> textCommits(after(words, "FROM"), inner);
      case "EXECUTE" -> textCommits(after(words, "IMMEDIATE"), inner);
      case "CALL" -> procedureCommits(words, schema);
      default -> false;
    };
  }

  private static boolean begins(List<SqlWord> words) {
    return at(words, 0).is("BEGIN") && at(words, 1).keyword().matches("|;|WORK");
  }

  private static boolean switchesAutocommitOn(List<SqlWord> words) {
    for (int i = 1; i < words.size(); i++) {
      if (words.get(i).content().toUpperCase(Locale.ROOT).matches("(@@)?AUTOCOMMIT")
          && words.get(i - 1).keyword().matches("SET|,|\\.|@|SESSION|LOCAL")
          && at(words, i + 1).text().matches(":?=")
          && !(at(words, i + 2).content().matches("(?i)0|OFF|FALSE")
              && at(words, i + 3).text().matches(",?"))) {
        return true;
      }
    }
    return false;
  }

  /** Of an expression such as {@code CONCAT('TRUNCATE t', n)}, the first string is read. */
  private boolean textCommits(List<SqlWord> expression, boolean inner) throws SQLException {
    runsOtherCode = true;
    String first = at(expression, 0).text();
    List<String> texts =
        !inner && first.matches("@\\w+")
            ? connection.column("SELECT " + first)
            : expression.stream().filter(SqlWord::isString).limit(1).map(SqlWord::content).toList();
    return anyCommits(texts, "DATABASE()", false);
  }

  private boolean procedureCommits(List<SqlWord> call, String callersSchema) throws SQLException {
    runsOtherCode = true;
    boolean qualified = at(call, 2).is(".");
    String schema = qualified ? Sql.literal(at(call, 1).content()) : callersSchema;
    return anyCommits(
        connection.column(
            "SELECT ROUTINE_DEFINITION FROM information_schema.ROUTINES WHERE ROUTINE_TYPE = 'PROCEDURE'"
                + " AND ROUTINE_SCHEMA = %s AND ROUTINE_NAME = %s"
                    .formatted(schema, Sql.literal(at(call, qualified ? 3 : 1).content()))),
        schema,
        true);
  }

  private boolean anyCommits(List<String> texts, String schema, boolean inProcedure)
      throws SQLException {
    for (String text : texts) {
      // A procedure may call itself.
      if (seen.add(schema + text) && commits(text, schema, inProcedure)) {
        return true;
      }
    }
    return false;
  }

  private static List<SqlWord> after(List<SqlWord> words, String keyword) {
    return words.subList(Math.min(find(words, 0, keyword) + 1, words.size()), words.size());
  }

  private static int find(List<SqlWord> words, int from, String keyword) {
    int index = from;
    while (index < words.size() && !words.get(index).is(keyword)) {
      index++;
    }
    return index;
  }
}
