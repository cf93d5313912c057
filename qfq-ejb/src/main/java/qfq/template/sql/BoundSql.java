package qfq.template.sql;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import qfq.sql.Rows;
import qfq.sql.Sql;
import qfq.store.Origin;
import qfq.store.Value;

/** A statement with its values in place, and what that means for its result. */
public final class BoundSql {
  private final SqlPlan plan;
  private final List<Argument> arguments;
  private final boolean taintedVariables;
  private final BitSet browserSyntax = new BitSet();
  private final BitSet echoes = new BitSet();
  private final BitSet aliasHoles = new BitSet();
  private final BitSet markedSources = new BitSet();
  private final BitSet browserSources = new BitSet();
  private final TreeMap<Integer, String> insertions = new TreeMap<>();
  private final String text;

  BoundSql(
      SqlPlan plan,
      List<Argument> arguments,
      boolean taintedVariables,
      Predicate<String> takesArguments) {
    this.plan = plan;
    this.arguments = arguments;
    for (int hole = 0; hole < arguments.size(); hole++) {
      browserSyntax.set(hole, arguments.get(hole).holdsBrowserSyntax());
    }
    this.taintedVariables = taintedVariables || taintsUserVariables();
    for (ResultLayout.Source source : plan.layout().sources()) {
      SqlToken alias = source.item().alias();
      mark(source, alias != null && takesArguments.test(alias.text()));
      if (alias != null && !source.item().isNamedByValue()) {
        aliasHoles.set(alias.firstHole(), alias.endHole());
      }
    }
    text = write();
  }

  public String text() {
    return text;
  }

  /** Whether the statement may leave the browser's markup in a user variable. */
  public boolean taintsUserVariables() {
    return plan.setsUserVariables() && !browserSyntax.isEmpty();
  }

  /** Describes the columns of the result. */
  public List<ResultColumn> columns(Rows rows) {
    List<ResultColumn> columns = new ArrayList<>();
    for (int i = 0; i < rows.labels().size(); i++) {
      columns.add(plan.layout().isKnown() ? selected(i, rows.labels()) : unexplained(i, rows));
    }
    return columns;
  }

  private void mark(ResultLayout.Source source, boolean takesArguments) {
    echoes.or(source.flow().echoes());
    markedSources.set(source.number(), !source.flow().echoes().isEmpty());
    for (Flow.Operand operand : source.flow().operands()) {
      boolean fromBrowser =
          operand.holes().intersects(browserSyntax)
              || (operand.readsColumns() && carriesBrowserSyntax())
              || (operand.readsUserVariables() && taintedVariables);
      if (operand.whole()) {
        browserSources.set(source.number(), fromBrowser || browserSources.get(source.number()));
      } else if (fromBrowser || (takesArguments && operand.isColumn())) {
        markedSources.set(source.number());
        insertions.put(
            operand.start(), Marks.beforeExpression(fromBrowser ? Origin.BROWSER : Origin.STORED));
        insertions.put(operand.end(), Marks.afterExpression());
      }
    }
  }

  /** A derived table's columns may be filled by a variable, or by a user variable. */
  private boolean carriesBrowserSyntax() {
    return plan.layout().carried().intersects(browserSyntax)
        || (taintedVariables && plan.layout().carriesUserVariables());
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
        insertions.subMap(from, true, to, true).entrySet()) {
      sql.append(plan.skeleton(), copied, insertion.getKey()).append(insertion.getValue());
      copied = insertion.getKey();
    }
    sql.append(plan.skeleton(), copied, to);
  }

  private void writeValue(StringBuilder sql, int hole) {
    Argument argument = arguments.get(hole);
    Slot slot = plan.slot(hole);
    if (slot == Slot.BARE && argument.standsBare()) {
      sql.append(argument.value().text());
      return;
    }
    String content =
        echoes.get(hole) || aliasHoles.get(hole)
            ? Marks.around(argument.value(), aliasHoles.get(hole))
            : argument.value().text();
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

  private ResultColumn selected(int index, List<String> labels) {
    List<Optional<ResultLayout.Source>> sources = plan.layout().sourcesOf(index, labels);
    Origin origin = Origin.AUTHOR;
    boolean marked = false;
    for (Optional<ResultLayout.Source> found : sources) {
      boolean fromBrowser =
          found
              .map(source -> browserSources.get(source.number()))
              .orElseGet(this::carriesBrowserSyntax);
      if (fromBrowser) {
        origin = Origin.BROWSER;
      } else if (origin == Origin.AUTHOR
          && found.map(source -> source.flow().isStraightFromTable()).orElse(true)) {
        origin = Origin.STORED;
      }
      marked |=
          found
              .map(source -> markedSources.get(source.number()))
              .orElse(
                  (plan.layout().mayMisplaceItems() || !plan.layout().hasStar())
                      && !markedSources.isEmpty());
    }
    return new ResultColumn(label(labels.get(index), sources.get(0)), origin, marked);
  }

  // MariaDB names an unaliased literal after its content, which may be a visitor's.
  private Value label(String label, Optional<ResultLayout.Source> source) {
    boolean namedByValue =
        source
            .map(found -> found.item().isNamedByValue())
            .orElse(
                plan.layout().hasNamesFromValues()
                    || (!plan.layout().hasStar() && !arguments.isEmpty()));
    return namedByValue ? Value.browser(label) : Marks.read(label, Origin.AUTHOR);
  }

  /** A procedure computes its columns like a query. What any other statement returns is data. */
  private ResultColumn unexplained(int index, Rows rows) {
    Origin origin = plan.isCall() && !rows.isTableColumn(index) ? Origin.AUTHOR : Origin.STORED;
    boolean fromBrowser = !browserSyntax.isEmpty() || taintedVariables;
    String label = rows.labels().get(index);
    return new ResultColumn(
        plan.isCall() || arguments.isEmpty() || !label.startsWith("_")
            ? Value.author(label)
            : Value.browser(label),
        fromBrowser ? Origin.BROWSER : origin,
        false);
  }
}
