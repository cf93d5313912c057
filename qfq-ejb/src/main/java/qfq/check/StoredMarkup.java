package qfq.check;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.report.column.ColumnRole;
import qfq.sql.ColumnShape;
import qfq.sql.Sql;
import qfq.sql.StatementException;
import qfq.sql.type.DateType;
import qfq.sql.type.TimeType;
import qfq.store.Origin;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.SqlTemplate;
import qfq.template.sql.MixedColumn;
import qfq.template.sql.ResultColumn;

/** Finds the columns that print a table's text as markup, for want of {@code strictStoredText}. */
record StoredMarkup(Visit visit, int database, boolean canAsk) {
  /** The columns that a report prints. */
  static final Predicate<String> OF_REPORT =
      alias -> {
        ColumnRole role =
            new ColumnRole(
                new ResultColumn(Value.author(alias), Origin.AUTHOR, false, false, false));
        return !role.isHidden() && (!role.isSpecial() || alias.contains("_nl2br"));
      };

  static final Predicate<String> OF_MULTI_FORM = alias -> !alias.startsWith("_");
  static final Predicate<String> OF_SUBRECORD =
      alias -> alias.contains("nostrip") || alias.contains("_nl2br");

  private static final Pattern START =
      Pattern.compile("(?is)\\s*+SELECT\\s++(?:DISTINCT\\s++)?(?!.*\\bUNION\\b)");

  List<Finding> in(SqlTemplate sql, Predicate<String> printed) {
    return sql.plan().mixedColumns().stream()
        .filter(column -> printed.test(column.alias()))
        .filter(column -> column.operands().stream().anyMatch(each -> mayBeText(each, sql)))
        .map(
            column ->
                Finding.warning(
                    sql.position(),
                    "the column "
                        + name(column)
                        + " prints stored text as markup. Set strictStoredText = yes in qfq.properties."))
        .toList();
  }

  /** The database knows the type of an operand that can stand in the select list by itself. */
  private boolean mayBeText(String operand, SqlTemplate sql) {
    Optional<Sql> sample = canAsk ? Sample.of(sql, visit) : Optional.empty();
    Matcher start = START.matcher(sample.map(Sql::text).orElse(""));
    if (!start.lookingAt() || operand.contains("@") || operand.contains("?")) {
      return true;
    }
    String probe =
        start.group() + operand + ", " + sample.orElseThrow().text().substring(start.end());
    try {
      ColumnShape shape = visit.sql().describe(database, Sql.of(probe, sql.position())).get(0);
      return shape.kind() == ColumnShape.Kind.TEXT
          && !(shape.family() instanceof DateType || shape.family() instanceof TimeType);
    } catch (StatementException standsInASubquery) {
      return true;
    }
  }

  private static String name(MixedColumn column) {
    String expression = column.expression();
    String shown = expression.length() > 60 ? expression.substring(0, 57) + "..." : expression;
    return column.alias().isEmpty() ? shown : "\"" + column.alias() + "\", " + shown + ",";
  }
}
