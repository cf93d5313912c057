package qfq.template.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One entry of a select list. */
record SelectItem(TokenRange expression, @Nullable SqlToken alias) {
  private static final Set<String> COMMA = Set.of(",");
  private static final Set<String> MARKUP_FUNCTIONS = Set.of("QMORE", "QNL2BR");
  private static final Set<String> SELECT = Set.of("SELECT");
  private static final Set<String> SET_OPERATORS = Set.of("UNION", "EXCEPT", "INTERSECT");
  private static final Set<String> MODIFIERS =
      Set.of(
          "ALL",
          "DISTINCT",
          "DISTINCTROW",
          "HIGH_PRIORITY",
          "STRAIGHT_JOIN",
          "SQL_SMALL_RESULT",
          "SQL_BIG_RESULT",
          "SQL_BUFFER_RESULT",
          "SQL_CACHE",
          "SQL_NO_CACHE",
          "SQL_CALC_FOUND_ROWS");
  private static final Set<String> LIST_ENDS =
      Set.of("FROM", "WHERE", "INTO", "GROUP", "HAVING", "ORDER", "LIMIT", ";");
  private static final Set<String> OPERATOR_WORDS =
      words(
          "AND OR XOR NOT IS IN LIKE RLIKE REGEXP ESCAPE BETWEEN DIV MOD BINARY COLLATE INTERVAL OVER FOR");
  private static final Set<String> LITERAL_PREFIXES =
      words("N X B DATE TIME TIMESTAMP _UTF8 _UTF8MB4 _LATIN1 _BINARY");

  /** The select lists of a query, one for each part of a union; none if it is not a query. */
  static List<List<SelectItem>> listsOf(TokenRange query) {
    List<List<SelectItem>> lists = new ArrayList<>();
    if (!startsQuery(query)) {
      return lists;
    }
    for (TokenRange whole : query.split(SET_OPERATORS)) {
      TokenRange part = withoutModifiers(whole);
      int select = part.find(SELECT);
      if (select < part.size()) {
        TokenRange rest = withoutModifiers(part.from(select + 1));
        TokenRange list = rest.range(0, rest.find(LIST_ENDS));
        lists.add(list.split(COMMA).stream().map(SelectItem::of).toList());
      } else if (!part.isEmpty() && part.get(0).is("(") && startsQuery(part.inside(0))) {
        lists.addAll(listsOf(part.inside(0)));
      } else {
        // Rows from somewhere else, such as VALUES: nothing is known about their columns.
        lists.add(List.of());
      }
    }
    return lists;
  }

  static boolean startsQuery(TokenRange range) {
    if (range.isEmpty()) {
      return false;
    }
    if (range.get(0).is("(")) {
      int after = range.after(0);
      boolean continuesAsQuery =
          after == range.size()
              || range.get(after).isAny(SET_OPERATORS)
              || range.get(after).isAny(LIST_ENDS);
      return continuesAsQuery && startsQuery(range.inside(0));
    }
    return range.get(0).is("SELECT") || range.get(0).is("WITH");
  }

  static Set<String> words(String spaced) {
    return Set.of(spaced.split(" ", -1));
  }

  /** Whether the author may have put markup into it: as a literal, or through a function. */
  boolean holdsMarkup() {
    return expression
        .all()
        .anyMatch(
            token ->
                (token.type() == SqlToken.Type.STRING
                        && token.text().chars().anyMatch(c -> "<>\"'".indexOf(c) >= 0))
                    || token.isAny(MARKUP_FUNCTIONS));
  }

  boolean isStar() {
    return !expression.isEmpty() && expression.last().is("*");
  }

  /** Whether the database makes the column's name out of text that holds a variable. */
  boolean isNamedByValue() {
    return alias == null ? !expression.holes().isEmpty() : aliasStartsWithHole();
  }

  private boolean aliasStartsWithHole() {
    return alias != null
        && alias.hasHoles()
        && (alias.type() == SqlToken.Type.HOLE
            || alias.text().stripLeading().charAt(0) == SqlLexer.HOLE);
  }

  private static TokenRange withoutModifiers(TokenRange range) {
    int at = 0;
    while (at < range.size() && range.get(at).isAny(MODIFIERS)) {
      at++;
    }
    return range.from(at);
  }

  private static SelectItem of(TokenRange item) {
    int size = item.size();
    if (size >= 3 && item.get(size - 2).is("AS")) {
      return new SelectItem(item.range(0, size - 2), item.last());
    }
    return size >= 2 && endsWithAlias(item)
        ? new SelectItem(item.range(0, size - 1), item.last())
        : new SelectItem(item, null);
  }

  /** An alias without AS is a name or a string after a finished expression. */
  private static boolean endsWithAlias(TokenRange item) {
    SqlToken last = item.last();
    SqlToken before = item.get(item.size() - 2);
    boolean finished =
        before.is(")") || (before.type() != SqlToken.Type.SYMBOL && !before.isAny(OPERATOR_WORDS));
    if (!finished || (before.end() == last.start() && before.type() == SqlToken.Type.HOLE)) {
      return false;
    }
    if (last.type() == SqlToken.Type.STRING) {
      return before.type() != SqlToken.Type.STRING && !before.isAny(LITERAL_PREFIXES);
    }
    boolean intervalUnit = item.size() >= 3 && item.get(item.size() - 3).is("INTERVAL");
    return last.isName() && !last.is("END") && !intervalUnit;
  }
}
