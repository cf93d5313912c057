package qfq.sql;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qfq.error.Position;
import qfq.text.Secrets;

/** What one request has asked of the database and the stores. */
public final class Trace {
  private static final int MOST_ENTRIES = 500;
  private static final int LONGEST_TEXT = 2000;

  /** A statement as it was sent. {@code rows} is negative if it failed. */
  public record Query(Position position, String text, long nanos, long rows) {}

  /** A variable with the store that answered, and its first value. */
  public record Variable(Position position, String source, String store, String value, int uses) {}

  /**
   * The statements of one place in a definition, and how many of them were sent before as they are.
   */
  public record Repeat(Position position, int runs, int identical, long nanos) {}

  /** The outcome, without passwords and tokens. Its lists are cut; the totals are not. */
  public record Summary(
      int statements,
      long nanos,
      List<Query> queries,
      List<Variable> variables,
      List<Repeat> repeats) {}

  private record Sent(Sql sql, long nanos, @Nullable Rows rows) {}

  private final List<Sent> sent = new ArrayList<>();
  private final Set<String> texts = new HashSet<>();
  private final Map<List<Object>, Variable> variables = new LinkedHashMap<>();
  private final Map<Position, Repeat> byPosition = new LinkedHashMap<>();

  void statement(Sql sql, long nanos, @Nullable Rows rows) {
    boolean seen = texts.contains(sql.text());
    if (sent.size() < MOST_ENTRIES) {
      sent.add(new Sent(sql, nanos, rows));
      texts.add(sql.text());
    }
    byPosition.merge(
        sql.position(),
        new Repeat(sql.position(), 1, seen ? 1 : 0, nanos),
        (sum, next) ->
            new Repeat(
                sum.position,
                sum.runs + 1,
                sum.identical + next.identical,
                sum.nanos + next.nanos));
  }

  public void variable(Position position, String source, String store, String value) {
    List<Object> key = List.of(position, source, store);
    if (variables.size() < MOST_ENTRIES || variables.containsKey(key)) {
      variables.merge(
          key,
          new Variable(position, source, store, value, 1),
          (first, next) -> new Variable(position, source, store, first.value, first.uses + 1));
    }
  }

  /** Masks at the end, because a value may turn out to be a secret only after its first use. */
  public Summary summary(SqlSession session) {
    return new Summary(
        byPosition.values().stream().mapToInt(Repeat::runs).sum(),
        byPosition.values().stream().mapToLong(Repeat::nanos).sum(),
        sent.stream().map(each -> query(each, session)).toList(),
        variables.values().stream().map(each -> masked(each, session)).toList(),
        byPosition.values().stream()
            .filter(each -> isAuthors(each.position) && (each.identical > 0 || each.runs > 2))
            .toList());
  }

  /** The engine's own statements have no line, or stand for the form's table as a whole. */
  private static boolean isAuthors(Position position) {
    return position.detail().isEmpty()
        ? position.line() > 0
        : !position.detail().equals("tableName");
  }

  private static Query query(Sent sent, SqlSession session) {
    // The marks that carry a value's origin would only confuse.
    String text = session.shown(sent.sql.text()).replaceAll("[\\x01-\\x06]", "");
    return new Query(
        sent.sql.position(), cut(text), sent.nanos, sent.rows == null ? -1 : sent.rows.soFar());
  }

  private static Variable masked(Variable variable, SqlSession session) {
    boolean secret =
        Secrets.isSecretName(variable.position.detail())
            || session.holdsSecret(Sql.of(variable.value, variable.position));
    return new Variable(
        variable.position,
        variable.source,
        variable.store,
        secret ? Secrets.MASK : cut(variable.value),
        variable.uses);
  }

  private static String cut(String text) {
    return text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + " ..." : text;
  }
}
