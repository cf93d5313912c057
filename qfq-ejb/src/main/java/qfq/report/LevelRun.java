package qfq.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.report.column.ColumnRole;
import qfq.sql.ColumnShape;
import qfq.store.Origin;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.template.Evaluator;
import qfq.template.Result;
import qfq.template.Scope;
import qfq.template.SqlTemplate;
import qfq.template.Template;
import qfq.template.html.HtmlOutput;
import qfq.template.sql.ResultColumn;

/** Runs one level, once for each row of its parent. */
final class LevelRun {
  private final Level level;
  private final ReportRun report;
  private final Evaluator ofReport;
  private final LevelMemory memory;
  private final LevelState state;
  private final Map<String, Value> recordStore;
  private final boolean trustsStoredText;
  private final Map<Keyword, Consumer<HtmlOutput>> wrappers = new EnumMap<>(Keyword.class);
  private final List<Consumer<HtmlOutput>> rowBegins;
  private Evaluator evaluator;
  private List<ResultColumn> lastColumns = List.of();
  private List<ColumnRole> lastRoles = List.of();

  LevelRun(Level level, ReportRun report, Scope scope) {
    this.level = level;
    this.report = report;
    this.memory = new LevelMemory(scope.visit().settings(), level.sql().position());
    this.state = new LevelState(memory);
    this.ofReport = new Evaluator(scope);
    this.evaluator = ofReport;
    this.recordStore = scope.visit().stores().writable(StoreKind.RECORD);
    this.trustsStoredText = scope.trustsStoredText();
    level.wrappers().forEach((keyword, template) -> wrappers.put(keyword, printer(template)));
    rowBegins = level.rowBegins().stream().map(this::printer).toList();
  }

  LevelState state() {
    return state;
  }

  void run(HtmlOutput page) {
    if (!level.database().isEmpty()) {
      evaluator = new Evaluator(ofReport.scope().withDatabase(ofReport.database(level.database())));
    }
    Level.Content content =
        Level.Content.of(evaluator.text(level.content()), level.content().position());
    HtmlOutput own = content == Level.Content.SHOW ? page : page.branch();
    try {
      print(own, content == Level.Content.HIDE_LEVEL ? page : own);
    } finally {
      memory.release();
    }
    if (content != Level.Content.SHOW) {
      state.capture(own.collected());
    }
    if (content == Level.Content.STORE) {
      page.markup(own.collected());
    }
  }

  private void print(HtmlOutput out, HtmlOutput childrenOut) {
    state.restart();
    level.function().ifPresent(call -> call.run(evaluator.scope()));
    try (Result result = evaluator.execute(level.sql())) {
      state.main().start(result.rows());
      List<ColumnRole> roles = roles(result);
      Value[] row = result.next();
      for (int i = 0; i < roles.size(); i++) {
        state.put(roles.get(i).name(), row == null ? Value.EMPTY : row[i]);
      }
      wrap(Keyword.SHEAD, out);
      if (row == null && state.main().total() == 0) {
        wrap(Keyword.ALTHEAD, out);
        level.altSql().ifPresent(sql -> printAlternative(sql, out));
      } else {
        wrap(Keyword.HEAD, out);
        if (level.twig().isPresent()) {
          level.twig().get().print(allRows(result, roles, row), evaluator.scope(), out);
          row = null;
        }
        for (; row != null; row = result.next()) {
          printRow(roles, row, out, childrenOut);
        }
        wrap(Keyword.TAIL, out);
      }
    }
    wrap(Keyword.STAIL, out);
  }

  private void printRow(
      List<ColumnRole> roles, Value[] row, HtmlOutput out, HtmlOutput childrenOut) {
    long number = state.main().next();
    if (number > 1) {
      wrap(Keyword.RSEP, out);
    }
    render(roles, row, level.sql().position());
    rowBegins.get((int) ((number - 1) % rowBegins.size())).accept(out);
    boolean needsSeparator = false;
    for (int i = 0; i < row.length; i++) {
      ColumnRole role = roles.get(i);
      if (role.isHidden()) {
        continue;
      }
      if (role.isWrapped() && !level.unwrapped().contains(i + 1)) {
        if (needsSeparator) {
          wrap(Keyword.FSEP, out);
        }
        wrap(Keyword.FBEG, out);
        role.print(row[i], out);
        wrap(Keyword.FEND, out);
        needsSeparator = true;
      } else {
        role.print(row[i], out);
      }
    }
    wrap(Keyword.REND, out);
    printChildren(out, childrenOut);
    wrap(Keyword.RENR, out);
  }

  /** For a template: each row by the columns' names, with numbers as numbers. */
  private List<Map<String, Object>> allRows(
      Result result, List<ColumnRole> roles, Value @Nullable [] first) {
    if (!level.children().isEmpty()) {
      throw new DefinitionException(
          level.sql().position(),
          "a level with twig prints all its rows at once, so it can have no children.");
    }
    List<ColumnShape> shapes = result.rows().shapes();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Value[] row = first; row != null; row = result.next()) {
      memory.holdForTwig(row);
      Map<String, Object> named = new LinkedHashMap<>();
      for (int i = 0; i < row.length; i++) {
        String text = row[i].text();
        boolean isNumber = shapes.get(i).kind() != ColumnShape.Kind.TEXT && !text.isEmpty();
        Object value =
            !isNumber
                ? row[i]
                : text.matches("-?[0-9]{1,18}")
                    ? (Object) Long.valueOf(text)
                    : new BigDecimal(text);
        named.put(roles.get(i).name().isEmpty() ? String.valueOf(i) : roles.get(i).name(), value);
      }
      state.main().next();
      render(roles, row, level.sql().position());
      rows.add(named);
    }
    return rows;
  }

  private void printChildren(HtmlOutput out, HtmlOutput childrenOut) {
    if (level.children().isEmpty()) {
      return;
    }
    wrap(Keyword.LBEG, out);
    for (Level child : level.children()) {
      wrap(Keyword.LIBEG, out);
      report.run(child, childrenOut);
      wrap(Keyword.LIEND, out);
    }
    wrap(Keyword.LEND, out);
  }

  private void printAlternative(SqlTemplate sql, HtmlOutput out) {
    try (Result result = evaluator.execute(sql)) {
      state.alternative().start(result.rows());
      List<ColumnRole> roles = result.columns().stream().map(ColumnRole::new).toList();
      for (Value[] row = result.next(); row != null; row = result.next()) {
        state.alternative().next();
        render(roles, row, sql.position());
        for (int i = 0; i < row.length; i++) {
          if (!roles.get(i).isHidden()) {
            roles.get(i).print(row[i], out);
          }
        }
      }
    }
  }

  /** Makes the row known to variables, and replaces each value by its final one. */
  private void render(List<ColumnRole> roles, Value[] row, Position position) {
    for (int i = 0; i < row.length; i++) {
      ColumnRole role = roles.get(i);
      Value value = state.withCounts(row[i]);
      remember(role.name(), value);
      row[i] = role.render(trustsStoredText ? asMarkup(value) : value, evaluator.scope(), position);
      if (role.isSpecial() || recordStore.containsKey(role.finalName())) {
        remember(role.finalName(), row[i]);
      }
    }
  }

  private void remember(String name, Value value) {
    if (!name.isEmpty()) {
      state.put(name, value);
      recordStore.put(name, value);
    }
  }

  private void wrap(Keyword wrapper, HtmlOutput out) {
    Consumer<HtmlOutput> printer = wrappers.get(wrapper);
    if (printer != null) {
      printer.accept(out);
    }
  }

  private Consumer<HtmlOutput> printer(Template wrapper) {
    return wrapper.constant().map(HtmlOutput::repeated).orElse(out -> evaluator.html(wrapper, out));
  }

  private static Value asMarkup(Value value) {
    return Value.join(
        value.parts().stream()
            .map(part -> part.origin() == Origin.STORED ? Value.author(part.text()) : part)
            .toList());
  }

  private List<ColumnRole> roles(Result result) {
    if (!result.columns().equals(lastColumns)) {
      lastColumns = result.columns();
      lastRoles = lastColumns.stream().map(ColumnRole::new).toList();
    }
    return lastRoles;
  }
}
