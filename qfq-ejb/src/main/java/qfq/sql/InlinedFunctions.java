package qfq.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static qfq.sql.SqlWord.at;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * QFQ installs nothing in a further database, so there each call of one of its SQL functions is
 * replaced by the function's expression. A function of that database with the same name wins.
 *
 * <p>Where the functions are installed, the calls stay. They return utf8mb4, which MariaDB refuses
 * to join with a column of another charset unless the call names its collation. So in a database of
 * another charset, each call gets that.
 */
final class InlinedFunctions {
  private static final Pattern DEFINITION =
      Pattern.compile(
          "(?ms)^CREATE OR REPLACE FUNCTION (\\w+)\\((.*?)\\) RETURNS .*?\\sRETURN (.*?);$");
  private static final Map<String, Function> FUNCTIONS = read();
  private static final Pattern MENTION =
      Pattern.compile("(?i)\\b(?:" + String.join("|", FUNCTIONS.keySet()) + ")\\b");
  private static final long KEPT_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** Each parameter is its name and its type. */
  private record Function(List<String> parameters, String body) {
    String calledWith(List<String> arguments) {
      StringBuilder expression = new StringBuilder();
      for (SqlWord word : SqlWord.allOf(body)) {
        String text = word.text();
        for (int i = 0; i < parameters.size(); i++) {
          if (parameters.get(i).startsWith(word.text() + " ")) {
            text =
                parameters.get(i).endsWith(" INT")
                    ? "CAST((" + arguments.get(i) + ") AS SIGNED)"
                    : "CONVERT((" + arguments.get(i) + ") USING utf8mb4)";
          }
        }
        boolean spaced = word.start() > 0 && Character.isWhitespace(body.charAt(word.start() - 1));
        expression.append(spaced ? " " : "").append(text);
      }
      return expression.toString();
    }
  }

  /** What matters of the database, and when that was read. */
  private record Host(Set<String> functions, String collation, long readAt) {}

  private volatile Host host = new Host(Set.of(), "", System.nanoTime() - KEPT_NANOS);

  /** The collation that calls must name in this database; empty if it is utf8mb4 itself. */
  private volatile @Nullable String neededCollation;

  /** For the database in which the functions are installed. */
  String withCollation(String statement, OpenConnection connection) throws SQLException {
    String collation = neededCollation;
    if ("".equals(collation) || !MENTION.matcher(statement).find()) {
      return statement;
    }
    if (collation == null) {
      boolean unicode =
          connection.column("SELECT @@character_set_database").get(0).equals("utf8mb4");
      collation = unicode ? "" : connection.column(Sql.UNICODE_COLLATION).get(0);
      host = new Host(Set.of(), collation, System.nanoTime());
      neededCollation = collation;
    }
    return collation.isEmpty() ? statement : rewritten(statement, false);
  }

  String in(String statement, OpenConnection connection) throws SQLException {
    if (!MENTION.matcher(statement).find()) {
      return statement;
    }
    if (System.nanoTime() - host.readAt() >= KEPT_NANOS) {
      host =
          new Host(
              Set.copyOf(
                  connection.column(
                      "SELECT UPPER(ROUTINE_NAME) FROM information_schema.ROUTINES WHERE ROUTINE_SCHEMA = DATABASE() AND ROUTINE_TYPE = 'FUNCTION'")),
              connection.column(Sql.UNICODE_COLLATION).get(0),
              System.nanoTime());
    }
    return rewritten(statement, true);
  }

  private String rewritten(String statement, boolean inline) {
    List<SqlWord> words = SqlWord.allOf(statement);
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (int i = 0; i < words.size(); i++) {
      Function function = FUNCTIONS.get(words.get(i).keyword());
      if (function == null || words.get(i).start() < copied || !isCall(words, i)) {
        continue;
      }
      List<SqlWord> bounds = argumentBounds(words, i + 1);
      if (bounds.size() == function.parameters().size() + 1) {
        List<String> arguments = new ArrayList<>();
        for (int next = 1; next < bounds.size(); next++) {
          arguments.add(
              rewritten(
                  statement.substring(bounds.get(next - 1).end(), bounds.get(next).start()),
                  inline));
        }
        result
            .append(statement, copied, words.get(i).start())
            .append("(CONVERT(")
            .append(
                inline
                    ? function.calledWith(arguments)
                    : words.get(i).text() + "(" + String.join(",", arguments) + ")")
            .append(" USING utf8mb4) COLLATE ")
            .append(host.collation())
            .append(')');
        copied = bounds.get(bounds.size() - 1).end();
      }
    }
    return result.append(statement, copied, statement.length()).toString();
  }

  private boolean isCall(List<SqlWord> words, int index) {
    return at(words, index + 1).is("(")
        && !at(words, index - 1).keyword().matches("\\.|INTO|TABLE|CALL|FUNCTION|PROCEDURE|EXISTS")
        && !host.functions().contains(words.get(index).keyword());
  }

  /** The parentheses of a call and the commas between them; none if it is not closed. */
  private static List<SqlWord> argumentBounds(List<SqlWord> words, int opening) {
    List<SqlWord> bounds = new ArrayList<>(List.of(words.get(opening)));
    int depth = 1;
    for (SqlWord word : words.subList(opening + 1, words.size())) {
      depth += word.is("(") ? 1 : word.is(")") ? -1 : 0;
      if (depth == 0 || (depth == 1 && word.is(","))) {
        bounds.add(word);
      }
      if (depth == 0) {
        return bounds;
      }
    }
    return List.of();
  }

  private static Map<String, Function> read() {
    try (InputStream script =
        InlinedFunctions.class.getResourceAsStream("/qfq/migration/R__functions.sql")) {
      return DEFINITION
          .matcher(new String(Objects.requireNonNull(script).readAllBytes(), UTF_8))
          .results()
          .collect(
              Collectors.toUnmodifiableMap(
                  found -> found.group(1).toUpperCase(Locale.ROOT),
                  found ->
                      new Function(Arrays.asList(found.group(2).split(", ")), found.group(3))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
