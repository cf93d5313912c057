package qfq.template;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import qfq.config.Setting;
import qfq.error.DefinitionException;
import qfq.sql.Rows;
import qfq.sql.Sql;
import qfq.sql.StatementException;
import qfq.store.FailedChecks;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.sql.Argument;
import qfq.template.sql.BoundSql;
import qfq.template.sql.ResultColumn;
import qfq.template.sql.SqlPlan;
import qfq.template.sql.StoredText;

/** Collects the pieces of one statement, and sends it. */
final class SqlAssembly {
  // Plans for statements that an opted-in value or a list of columns has changed.
  private static final Cache<List<String>, SqlPlan> CHANGED =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(500_000)
          .<List<String>, SqlPlan>weigher(
              (texts, unused) -> 100 + texts.stream().mapToInt(String::length).sum())
          .build();

  private static final Pattern QUERY = Pattern.compile("(?i)[\\s(]*(?:SELECT|WITH|SHOW)\\b");

  private final SqlTemplate template;
  private final Scope scope;
  private final List<String> texts = new ArrayList<>(List.of(""));
  private final List<Argument> arguments = new ArrayList<>();
  private final Map<Integer, Piece.Missing> missing = new LinkedHashMap<>(2);

  SqlAssembly(SqlTemplate template, Scope scope) {
    this.template = template;
    this.scope = scope;
  }

  void add(Piece piece) {
    if (piece instanceof Piece.Code code) {
      String before = texts.get(texts.size() - 1);
      texts.set(texts.size() - 1, before.isEmpty() ? code.text() : before + code.text());
      return;
    }
    if (piece instanceof Piece.Missing notFound) {
      missing.put(arguments.size(), notFound);
      arguments.add(new Argument(Value.author(notFound.source()), false));
    } else if (piece instanceof Piece.Data data) {
      arguments.add(new Argument(data.value(), data.mayNameColumns()));
    }
    texts.add("");
  }

  Result execute(int database, Window window) {
    SqlPlan plan = plan();
    rejectBareMissing(plan);
    plan = withColumnListsInPlace(plan);
    Visit visit = scope.visit();
    rejectMarkers(visit);
    BoundSql bound =
        plan.bind(arguments, visit.hasBrowserTextInSqlVariables(), scope.columns(), storedText());
    if (bound.taintsUserVariables()) {
      visit.noteBrowserTextInSqlVariables();
    }
    boolean limited = !window.equals(Window.ALL) && plan.takesLimit();
    String text =
        bound.text() + (limited ? "\nLIMIT " + window.offset() + ", " + window.limit() : "");
    try {
      Rows rows = visit.sql().execute(database, new Sql(text, plan.effect(), template.position()));
      if (bound.selectsRecipes()) {
        rows.hideLastColumn();
      }
      long toSkip = limited ? 0 : window.offset();
      while (toSkip > 0 && rows.next() != null) {
        toSkip--;
      }
      List<ResultColumn> columns = bound.columns(rows);
      return new Result(rows, columns, bound.reader(rows, columns));
    } catch (StatementException e) {
      if (missing.isEmpty()) {
        throw e;
      }
      String names =
          missing.values().stream().map(Piece.Missing::source).collect(Collectors.joining(", "));
      throw new DefinitionException(
          template.position(),
          e.databaseMessage()
              + "\nNot found in any store: "
              + names
              + "\nStatement: "
              + visit.sql().shown(bound.text()),
          e);
    }
  }

  private StoredText storedText() {
    if (!scope.keepsStoredText()) {
      return StoredText.COMPUTED_IS_MARKUP;
    }
    String modes = scope.visit().settings().text(Setting.SQL_MODE).toUpperCase(Locale.ROOT);
    return modes.contains("ONLY_FULL_GROUP_BY")
        ? StoredText.STRICT_WITH_FULL_GROUP_BY
        : StoredText.STRICT;
  }

  private SqlPlan plan() {
    return texts.equals(template.texts())
        ? template.plan()
        : CHANGED.get(List.copyOf(texts), changed -> new SqlPlan(changed, template.position()));
  }

  /** A save may look a marker such as {@code !!digit!!} up, but must not write it. */
  private void rejectMarkers(Visit visit) {
    FailedChecks failed = visit.stores().failedChecks();
    if (!failed.isEmpty()
        && visit.sql().isInTransaction()
        && !QUERY.matcher(texts.get(0)).lookingAt()) {
      arguments.forEach(argument -> failed.requireNoneIn(argument.value().text()));
    }
  }

  /** Double braces are never valid SQL, so there is no point in sending them. */
  private void rejectBareMissing(SqlPlan plan) {
    missing.forEach(
        (hole, variable) -> {
          if (plan.isBare(hole)) {
            throw new DefinitionException(
                variable.position(),
                "the variable "
                    + variable.source()
                    + " was not found. Check its name, or add store 0 or E as a fallback.");
          }
        });
  }

  private SqlPlan withColumnListsInPlace(SqlPlan plan) {
    boolean changed = false;
    for (int hole = arguments.size() - 1; hole >= 0; hole--) {
      if (plan.changesColumns(hole, arguments.get(hole))) {
        String after = texts.remove(hole + 1);
        texts.set(hole, texts.get(hole) + arguments.remove(hole).value().text() + after);
        changed = true;
      }
    }
    return changed ? plan() : plan;
  }
}
