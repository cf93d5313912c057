package qfq.template.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import qfq.store.Origin;
import qfq.store.Value;
import qfq.template.sql.TextExpression.Literals;

/** Follows the author's literals through an expression. Whatever it does not know is data. */
final class TextParser {
  private static final Set<String> COMMA = Set.of(",");
  private static final Set<String> CASE_PARTS = Set.of("WHEN", "THEN", "ELSE");
  private static final Set<String> AFTER_ITEMS = Set.of("ORDER", "SEPARATOR", "LIMIT");
  private static final Set<String> COMPARING =
      SelectItem.words("DISTINCT DISTINCTROW UNION EXCEPT INTERSECT");
  private static final Set<String> CLAUSES = Set.of("GROUP", "HAVING", "ORDER");
  private static final Set<String> INTRODUCERS = SelectItem.words("N _UTF8 _UTF8MB4");

  private final SqlCopy copy;
  private final TextExpressions build;
  private final IntPredicate isString;
  private boolean anyCase;

  /** {@code isString} tells whether a variable outside quotes is sent as a string. */
  TextParser(SqlCopy copy, TextExpressions build, IntPredicate isString) {
    this.copy = copy;
    this.build = build;
    this.isString = isString;
  }

  TextExpression parse(TokenRange range) {
    int size = range.size();
    if (size == 0) {
      return build.data(range);
    }
    SqlToken first = range.get(0);
    TokenRange strings = range.from(size > 1 && first.isAny(INTRODUCERS) ? 1 : 0);
    if (strings.all().allMatch(this::isText)) {
      return build.literal(range, literal(strings));
    } else if (size == 1 && first.is("NULL")) {
      return build.nothing(range);
    } else if (size > 2 && first.type() == SqlToken.Type.USER_VARIABLE && range.get(1).is(":=")) {
      return build.passing(range, parse(range.from(2)));
    } else if (size > 2 && range.get(size - 2).is("COLLATE")) {
      return build.passing(range, parse(range.range(0, size - 2)));
    } else if (range.closesAtEnd(0, "(")) {
      return SelectItem.startsQuery(range.inside(0))
          ? subquery(range)
          : build.passing(range, parse(range.inside(0)));
    } else if (range.closesAtEnd(0, "CASE")) {
      return caseOf(range);
    }
    boolean isCall =
        range.closesAtEnd(1, "(")
            && range.inside(1).split(COMMA).stream().noneMatch(TokenRange::isEmpty);
    return isCall ? call(range, range.inside(1).split(COMMA)) : build.data(range);
  }

  private boolean isText(SqlToken token) {
    return token.type() == SqlToken.Type.STRING
        || (token.type() == SqlToken.Type.HOLE && isString.test(token.firstHole()));
  }

  private TextStep.Literal literal(TokenRange strings) {
    List<String> texts = new ArrayList<>(List.of(""));
    for (SqlToken token : strings.all().toList()) {
      List<String> own = token.type() == SqlToken.Type.HOLE ? List.of("", "") : copy.texts(token);
      texts.add(texts.remove(texts.size() - 1) + own.get(0));
      texts.addAll(own.subList(1, own.size()));
    }
    return new TextStep.Literal(texts, strings.holes().stream().boxed().toList(), anyCase);
  }

  private TextExpression call(TokenRange range, List<TokenRange> arguments) {
    int count = arguments.size();
    TokenRange inside = range.inside(1);
    return switch (range.get(0).keyword()) {
      case "CONCAT" -> build.concat(range, all(arguments));
      case "CONCAT_WS" -> build.separated(range, all(arguments));
      case "IFNULL", "NVL", "COALESCE" -> choice(range, arguments, arguments.subList(0, count - 1));
      case "IF", "ELT", "NVL2" ->
          choice(range, arguments.subList(1, count), arguments.subList(0, 1));
      case "UPPER", "UCASE", "LOWER", "LCASE" -> build.passing(range, inAnyCase(inside));
      case "CAST", "CONVERT" -> conversion(range, inside);
      case "NULLIF" -> build.oneOf(range, all(arguments.subList(0, 1)));
      case "MIN", "MAX", "LEAST", "GREATEST" -> build.oneOf(range, all(arguments));
      case "GROUP_CONCAT" -> group(range, inside);
      case "QIFEMPTY" -> count == 2 ? ifEmpty(range, all(arguments)) : build.data(range);
      case "QIFPREPEND" -> count == 2 ? ifPrepend(range, all(arguments)) : build.data(range);
      default -> function(range, arguments);
    };
  }

  /** The functions that change their argument's text. */
  private TextExpression function(TokenRange range, List<TokenRange> ranges) {
    String name = range.get(0).keyword();
    List<TextExpression> arguments = all(ranges);
    TextExpression input = arguments.get(0);
    TextExpression last = arguments.get(arguments.size() - 1);
    Origin data = TextExpression.dataOf(arguments);
    return switch (name + "/" + arguments.size()) {
      case "QNL2BR/1" ->
          build.call(
              range,
              arguments,
              Literals.SYNTAX,
              TextFunctions::lineBreaks,
              text -> TextFunctions.afterReplacing(text, TextFunctions.BREAK, data),
              anyCase);
      case "QMORE/2" -> {
        int width = TextFunctions.count(copy.of(last.source()));
        yield build.call(
            range,
            arguments,
            Literals.SYNTAX,
            TextFunctions::more,
            text -> TextFunctions.afterMore(text, width, data),
            anyCase);
      }
      case "REPLACE/3" -> {
        String replacement = constant(last);
        yield build.call(
            range,
            arguments,
            last.literals() == Literals.SYNTAX ? Literals.SYNTAX : input.literals(),
            TextFunctions::replace,
            text -> TextFunctions.afterReplacing(text, replacement, data),
            anyCase);
      }
      case "REPEAT/2" ->
          build.call(range, arguments, input.literals(), TextFunctions::repeat, null, anyCase);
      case "TRIM/1", "LTRIM/1", "RTRIM/1" ->
          build.call(
              range,
              arguments,
              input.literals(),
              given ->
                  TextFunctions.trim(given.get(0), !name.equals("RTRIM"), !name.equals("LTRIM")),
              null,
              anyCase);
      // The result holds nothing but the author's format and the parts of a date.
      case "DATE_FORMAT/2", "TIME_FORMAT/2", "FROM_UNIXTIME/2" ->
          build.call(
              range,
              List.of(build.data(range)),
              constant(last).contains("<") ? Literals.SYNTAX : Literals.NONE,
              given -> Value.author(given.get(0).text()),
              null,
              anyCase);
      default -> build.data(range);
    };
  }

  /** The text of a literal without variables; otherwise empty. */
  private static String constant(TextExpression expression) {
    return expression.patterns().size() == 1
            && expression.patterns().get(0).size() == 1
            && expression.patterns().get(0).get(0) instanceof TextStep.Literal literal
            && literal.holes().isEmpty()
        ? literal.texts().get(0)
        : "";
  }

  private List<TextExpression> all(List<TokenRange> ranges) {
    return ranges.stream().map(this::parse).toList();
  }

  private TextExpression inAnyCase(TokenRange range) {
    boolean before = anyCase;
    anyCase = true;
    TextExpression parsed = parse(range);
    anyCase = before;
    return parsed;
  }

  private TextExpression conversion(TokenRange range, TokenRange inside) {
    int end = inside.find(Set.of("AS", "USING", ","));
    boolean toText =
        end + 1 < inside.size() && (inside.get(end).is("USING") || inside.get(end + 1).is("CHAR"));
    return toText ? build.passing(range, parse(inside.range(0, end))) : build.data(range);
  }

  private TextExpression choice(
      TokenRange range, List<TokenRange> results, List<TokenRange> deciding) {
    if (results.stream().anyMatch(TokenRange::isEmpty)) {
      return build.data(range);
    }
    List<TextExpression> branches = all(results);
    return build.choice(
        range, branches, copy.with(range, branches, TextExpression::recipe), deciding);
  }

  private TextExpression caseOf(TokenRange range) {
    TokenRange inside = range.inside(0);
    List<TokenRange> results = new ArrayList<>();
    List<TokenRange> deciding = new ArrayList<>(List.of(inside.range(0, inside.find(CASE_PARTS))));
    TokenRange rest = inside.from(inside.find(CASE_PARTS));
    while (!rest.isEmpty()) {
      boolean isCondition = rest.get(0).is("WHEN");
      rest = rest.from(1);
      int end = rest.find(CASE_PARTS);
      (isCondition ? deciding : results).add(rest.range(0, end));
      rest = rest.from(end);
    }
    return choice(range, results, deciding);
  }

  private TextExpression ifEmpty(TokenRange range, List<TextExpression> arguments) {
    TokenRange input = arguments.get(0).source();
    String recipe =
        "IF(QIFEMPTY(%s, NULL) IS NULL, %s, %s)"
            .formatted(copy.of(input), arguments.get(1).recipe(), arguments.get(0).recipe());
    return build.choice(range, arguments, recipe, List.of(input));
  }

  private TextExpression ifPrepend(TokenRange range, List<TextExpression> arguments) {
    TokenRange input = arguments.get(1).source();
    TextExpression both = build.concat(range, arguments);
    String recipe = "IF(CHAR_LENGTH(%s) > 0, %s, '')".formatted(copy.of(input), both.recipe());
    return build.choice(range, List.of(both, build.nothing(range)), recipe, List.of(input));
  }

  private TextExpression subquery(TokenRange range) {
    TokenRange query = range.inside(0);
    List<List<SelectItem>> lists = SelectItem.listsOf(query);
    if (lists.stream().anyMatch(list -> list.size() != 1 || list.get(0).isStar())) {
      return build.data(range);
    }
    List<TokenRange> results = lists.stream().map(list -> list.get(0).expression()).toList();
    SqlToken alias = lists.get(0).get(0).alias();
    TokenRange clauses = query.from(query.find(CLAUSES));
    boolean compared =
        lists.size() > 1
            || query.contains(COMPARING)
            || namesPosition(clauses)
            || (alias != null
                && clauses.all().anyMatch(token -> token.text().equalsIgnoreCase(alias.text())));
    return compared ? build.oneOf(range, all(results)) : choice(range, results, List.of(range));
  }

  private TextExpression group(TokenRange range, TokenRange inside) {
    boolean distinct = inside.get(0).is("DISTINCT");
    int itemsEnd = inside.find(AFTER_ITEMS);
    int limit = inside.find(Set.of("LIMIT"));
    int separatorAt = Math.min(limit, inside.find(Set.of("SEPARATOR")));
    TokenRange written = inside.range(Math.min(separatorAt + 1, limit), limit);
    if (!written.all().allMatch(this::isText)) {
      return build.data(range);
    }
    TokenRange items = inside.range(distinct ? 1 : 0, itemsEnd);
    TextExpression item = build.concat(items, all(items.split(COMMA)));
    TextExpression separator =
        build.literal(written, written.isEmpty() ? TextStep.Literal.of(",") : literal(written));
    TokenRange order = inside.range(itemsEnd, separatorAt);
    return distinct || namesPosition(order)
        ? build.distinctGroup(
            range, item, separator, inside.range(0, separatorAt), inside.from(limit))
        : build.group(range, item, separator, order, inside.from(limit));
  }

  /** Whether a clause may name an item by its number, or by a variable. */
  private static boolean namesPosition(TokenRange clauses) {
    TokenRange sorting = clauses.range(0, clauses.find(Set.of("LIMIT")));
    return IntStream.range(1, sorting.size())
        .anyMatch(
            i ->
                (sorting.get(i - 1).is("BY") || sorting.get(i - 1).is(","))
                    && (sorting.get(i).type() == SqlToken.Type.HOLE
                        || (sorting.get(i).type() == SqlToken.Type.WORD
                            && !sorting.get(i).isName())));
  }
}
