package qfq.template.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A computed column that text from a table may reach.
 *
 * @param alias as the author wrote it, or empty
 * @param expression as written, with a question mark for each variable
 * @param operands the parts of it that read tables, functions or user variables
 */
public record MixedColumn(String alias, String expression, List<String> operands) {
  private static final Set<String> GIVE_NO_TEXT =
      SelectItem.words(
          "NOW CURDATE CURTIME DATE TIME YEAR MONTH DAY HOUR MINUTE WEEK MONTHNAME DAYNAME DATEDIFF"
              + " DATE_FORMAT TIME_FORMAT QDATE_FORMAT FROM_UNIXTIME FORMAT FLOOR CEIL ABS UUID"
              + " QENT_ENCODE QSLUGIFY");

  static List<MixedColumn> of(SqlPlan plan) {
    List<MixedColumn> columns = new ArrayList<>();
    for (ResultLayout.Source source : plan.layout().sources()) {
      TokenRange expression = source.item().expression();
      List<String> operands =
          source.flow().operands().stream()
              .filter(operand -> readsData(expression, operand))
              .map(operand -> plan.skeleton().substring(operand.start(), operand.end()))
              .toList();
      if (!operands.isEmpty() && !source.flow().isStraightFromTable()) {
        String text = plan.skeleton().substring(expression.get(0).start(), expression.last().end());
        columns.add(new MixedColumn(source.name(), text.replaceAll("\\s+", " "), operands));
      }
    }
    return columns;
  }

  private static boolean readsData(TokenRange expression, Flow.Operand operand) {
    List<SqlToken> tokens =
        expression
            .all()
            .filter(token -> token.start() >= operand.start() && token.end() <= operand.end())
            .toList();
    boolean isCall = tokens.size() > 1 && tokens.get(1).is("(");
    return (operand.readsColumns() || operand.readsUserVariables())
        && !(isCall && tokens.get(0).isAny(GIVE_NO_TEXT));
  }
}
