package qfq.template.sql;

import java.util.List;
import java.util.Map;
import qfq.sql.Rows;
import qfq.sql.Sql;

/** A statement with its values in place, and what that means for its result. */
public final class BoundSql {
  private final SqlPlan plan;
  private final List<Argument> arguments;
  private final Marking marking;
  private final String text;

  BoundSql(SqlPlan plan, List<Argument> arguments, Marking marking) {
    this.plan = plan;
    this.arguments = arguments;
    this.marking = marking;
    text = write();
  }

  public String text() {
    return text;
  }

  /** Whether the statement may leave the browser's markup in a user variable. */
  public boolean taintsUserVariables() {
    return marking.taintsUserVariables();
  }

  /** Describes the columns of the result. */
  public List<ResultColumn> columns(Rows rows) {
    return marking.columns(rows);
  }

  /** Whether the result has a last column that is not the author's. */
  public boolean selectsRecipes() {
    return marking.selectsRecipes();
  }

  public RowReader reader(Rows rows, List<ResultColumn> columns) {
    return marking.reader(rows.labels(), columns, arguments);
  }

  private String write() {
    StringBuilder sql = new StringBuilder(plan.skeleton().length() + 16 * arguments.size());
    int copied = 0;
    for (int hole = 0; hole < arguments.size(); hole++) {
      copy(sql, copied, plan.offsetOf(hole));
      writeValue(sql, hole);
      copied = plan.offsetOf(hole) + 1;
    }
    copy(sql, copied, plan.skeleton().length());
    return sql.toString();
  }

  private void copy(StringBuilder sql, int from, int to) {
    int copied = from;
    for (Map.Entry<Integer, String> insertion :
        marking.insertions().subMap(from, true, to, true).entrySet()) {
      sql.append(plan.skeleton(), copied, insertion.getKey());
      insert(sql, insertion.getValue());
      copied = insertion.getKey();
    }
    sql.append(plan.skeleton(), copied, to);
  }

  /** An insertion may repeat parts of the statement, with their variables. */
  private void insert(StringBuilder sql, String insertion) {
    int copied = 0;
    for (int at = insertion.indexOf(SqlCopy.HOLE);
        at >= 0;
        at = insertion.indexOf(SqlCopy.HOLE, copied)) {
      sql.append(insertion, copied, at);
      copied = insertion.indexOf(SqlCopy.HOLE, at + 1) + 1;
      writeValue(sql, Integer.parseInt(insertion, at + 1, copied - 1, 10));
    }
    sql.append(insertion, copied, insertion.length());
  }

  private void writeValue(StringBuilder sql, int hole) {
    Argument argument = arguments.get(hole);
    Slot slot = plan.slot(hole);
    if (slot == Slot.BARE && argument.standsBare()) {
      sql.append(argument.value().text());
      return;
    }
    String content = marking.content(hole, argument.value());
    switch (slot) {
      case SINGLE_QUOTED, DOUBLE_QUOTED -> Sql.appendContent(sql, content, slot.quote());
      case BACKTICKED -> sql.append(content.replace("`", "``"));
      // Leaving nothing could join a star and a slash, and so end the comment.
      case COMMENT -> sql.append(' ');
      case BARE -> {
        // Two literals that touch would read as one with a quote inside.
        boolean touches = !sql.isEmpty() && sql.charAt(sql.length() - 1) == '\'';
        sql.append(touches ? " " : "").append(Sql.literal(content));
        sql.append(plan.skeleton().startsWith("'", plan.offsetOf(hole) + 1) ? " " : "");
      }
    }
  }
}
