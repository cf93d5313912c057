package qfq.template.sql;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How variables and table columns reach one result column.
 *
 * <p>An expression such as {@code CONCAT('<b>', '{{q:C:all}}')} mixes the author's markup with a
 * value. Functions that pass an argument on whole are followed down to their operands. A variable
 * found there is an <em>echo</em>, and can be marked without changing what the statement computes.
 * Any other operand is an {@link Operand}, whose whole result can be marked instead.
 */
final class Flow {
  private static final Set<String> COMMA = Set.of(",");
  private static final Set<String> PASS_ALL =
      SelectItem.words("CONCAT CONCAT_WS IFNULL COALESCE NVL UPPER LOWER UCASE LCASE");
  private static final Set<String> PASS_ALL_BUT_FIRST = Set.of("IF", "ELT");
  private static final Set<String> CASE_PARTS = Set.of("WHEN", "THEN", "ELSE");
  private static final Set<String> GROUP_CONCAT_ENDS = Set.of("ORDER", "SEPARATOR", "LIMIT");
  private static final Set<String> ESCAPING_FUNCTIONS = Set.of("QBAR", "QCC");
  private static final Set<String> TEXT_FUNCTIONS =
      SelectItem.words(
          "TRIM LTRIM RTRIM LEFT RIGHT MID SUBSTR SUBSTRING SUBSTRING_INDEX NULLIF MIN MAX CAST CONVERT LPAD RPAD REVERSE"
              + " REPLACE REGEXP_REPLACE JSON_VALUE JSON_UNQUOTE QLEFT QRIGHT QIFEMPTY QENT_DECODE STRIP_TAGS");
  private static final Set<String> CONSTANTS = Set.of("NULL", "TRUE", "FALSE");
  private static final Set<String> PASSING_OPERATORS = Set.of(":=", "||");
  private static final Set<String> NUMERIC_OPERATORS =
      SelectItem.words(
          "= < > + - * / % & | ^ ! AND OR XOR NOT IS IN LIKE RLIKE REGEXP BETWEEN DIV AGAINST");
  private static final Set<String> HARMLESS_FUNCTIONS =
      SelectItem.words(
          "COUNT SUM AVG ROUND LENGTH CHAR_LENGTH LOCATE INSTR FIELD FIND_IN_SET STRCMP EXISTS HEX MD5 SHA1 SHA2");

  /**
   * An expression that the analysis does not look into.
   *
   * @param whole whether it is all of the column
   * @param isData whether it is just a table's column, or what QBAR, QCC or a text function makes
   *     of one
   */
  record Operand(
      int start,
      int end,
      BitSet holes,
      boolean whole,
      boolean isData,
      boolean readsColumns,
      boolean readsUserVariables) {}

  private final BitSet echoes = new BitSet();
  private final List<Operand> operands = new ArrayList<>();
  private boolean straightFromTable;

  Flow(TokenRange expression) {
    follow(expression, true);
  }

  BitSet echoes() {
    return echoes;
  }

  /** All variables whose value may show in the result. */
  BitSet reaching() {
    BitSet holes = (BitSet) echoes.clone();
    operands.forEach(operand -> holes.or(operand.holes()));
    return holes;
  }

  List<Operand> operands() {
    return operands;
  }

  /** Whether the column is a table's column, perhaps picked by a subquery. */
  boolean isStraightFromTable() {
    return straightFromTable;
  }

  private void follow(TokenRange expression, boolean whole) {
    if (expression.isEmpty() || expression.last().is("*")) {
      straightFromTable |= whole;
    } else if (expression.closesAtEnd(0, "(")) {
      followParentheses(expression.inside(0), whole);
    } else if (isLiteral(expression)) {
      echoes.or(expression.holes());
    } else if (expression.closesAtEnd(0, "CASE")) {
      followCase(expression.inside(0));
    } else if (!(expression.closesAtEnd(1, "(")
            && (whole || !onlyTrims(expression))
            && followCall(expression.get(0), expression.inside(1)))
        && (expression.contains(PASSING_OPERATORS) || !expression.contains(NUMERIC_OPERATORS))) {
      addOperand(expression, whole);
    }
  }

  private void followParentheses(TokenRange inside, boolean whole) {
    if (!SelectItem.startsQuery(inside)) {
      follow(inside, whole);
      return;
    }
    for (List<SelectItem> list : SelectItem.listsOf(inside)) {
      list.forEach(item -> follow(item.expression(), whole));
    }
  }

  private void followCase(TokenRange inside) {
    TokenRange rest = inside.from(inside.find(CASE_PARTS));
    while (!rest.isEmpty()) {
      boolean isResult = !rest.get(0).is("WHEN");
      rest = rest.from(1);
      int end = rest.find(CASE_PARTS);
      if (isResult) {
        follow(rest.range(0, end), false);
      }
      rest = rest.from(end);
    }
  }

  /** Follows the arguments that the function passes on, if it is one that is understood. */
  private boolean followCall(SqlToken function, TokenRange inside) {
    List<TokenRange> arguments = inside.split(COMMA);
    List<TokenRange> passed;
    if (function.isAny(PASS_ALL)) {
      passed = arguments;
    } else if (function.isAny(PASS_ALL_BUT_FIRST)) {
      passed = arguments.subList(1, arguments.size());
    } else if (function.is("REPLACE")
        && arguments.size() == 3
        && arguments.get(0).holes().isEmpty()) {
      // The subject must stay unmarked, or the replacement would land inside its mark.
      addOperand(arguments.get(0), false, false);
      passed = List.of(arguments.get(2));
    } else if (function.is("GROUP_CONCAT") && !inside.isEmpty()) {
      TokenRange values =
          inside.range(inside.get(0).is("DISTINCT") ? 1 : 0, inside.find(GROUP_CONCAT_ENDS));
      passed = new ArrayList<>(values.split(COMMA));
      int separator = inside.find(Set.of("SEPARATOR"));
      if (separator + 1 < inside.size()) {
        passed.add(inside.range(separator + 1, separator + 2));
      }
    } else {
      return function.isAny(HARMLESS_FUNCTIONS);
    }
    passed.forEach(argument -> follow(argument, false));
    return true;
  }

  private void addOperand(TokenRange expression, boolean whole) {
    boolean isColumn =
        expression.size() % 2 == 1
            && IntStream.range(0, expression.size())
                .allMatch(i -> i % 2 == 0 ? expression.get(i).isName() : expression.get(i).is("."));
    straightFromTable |= whole && isColumn;
    addOperand(
        expression,
        whole,
        isColumn || expression.get(0).isAny(ESCAPING_FUNCTIONS) || onlyTrims(expression));
  }

  /** A text function in which the author writes neither syntax nor markup. */
  private static boolean onlyTrims(TokenRange expression) {
    return expression.get(0).isAny(TEXT_FUNCTIONS)
        && expression.holes().isEmpty()
        && expression
            .all()
            .noneMatch(
                token ->
                    token.type() == SqlToken.Type.STRING && token.text().matches("(?s).*[|&<].*"));
  }

  private void addOperand(TokenRange expression, boolean whole, boolean isData) {
    if (!expression.isEmpty()) {
      operands.add(
          new Operand(
              expression.get(0).start(),
              expression.last().end(),
              expression.holes(),
              whole,
              isData,
              expression.all().anyMatch(SqlToken::isName),
              expression.all().anyMatch(token -> token.type() == SqlToken.Type.USER_VARIABLE)));
    }
  }

  private static boolean isLiteral(TokenRange expression) {
    SqlToken first = expression.get(0);
    if (expression.size() == 1 && first.type() != SqlToken.Type.STRING) {
      return first.type() == SqlToken.Type.HOLE
          || first.isAny(CONSTANTS)
          || (first.type() == SqlToken.Type.WORD && !first.isName());
    }
    return expression.all().allMatch(token -> token.type() == SqlToken.Type.STRING);
  }
}
