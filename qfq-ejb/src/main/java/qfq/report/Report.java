package qfq.report;

import java.util.List;
import java.util.Locale;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Spelling;
import qfq.template.Evaluator;
import qfq.template.Scope;
import qfq.template.Template;
import qfq.template.html.HtmlOutput;
import qfq.text.Html;

/** A parsed report. Immutable. */
public final class Report {
  /** What a page shows when a form is selected. */
  public enum Render {
    SINGLE,
    BOTH,
    API;

    static Render of(String word, Position position) {
      List<String> words = List.of("single", "both", "api");
      if (!word.isEmpty() && !words.contains(word)) {
        throw new DefinitionException(position, Spelling.unknown("render mode", word, words));
      }
      return word.isEmpty() ? SINGLE : valueOf(word.toUpperCase(Locale.ROOT));
    }
  }

  /** The keys {@code sqlLog} and {@code sqlLogMode}. */
  record Logging(Template file, Template mode) {}

  private final Template form;
  private final Template recordId;
  private final Template render;
  private final Template database;
  private final Logging logging;
  private final List<Level> levels;
  private final List<Position> levelsWithoutSql;
  private final String outline;

  Report(
      Template form,
      Template recordId,
      Template render,
      Template database,
      Logging logging,
      List<Level> levels,
      List<Position> levelsWithoutSql,
      String outline) {
    this.levelsWithoutSql = levelsWithoutSql;
    this.outline = outline;
    this.logging = logging;
    this.form = form;
    this.recordId = recordId;
    this.render = render;
    this.database = database;
    this.levels = levels;
  }

  public static Report parse(String text, Position start) {
    return new ReportParser(text, start).parse();
  }

  /** The name of the form to show. */
  public Template form() {
    return form;
  }

  /** The key of the form's record. */
  public Template recordId() {
    return recordId;
  }

  Template database() {
    return database;
  }

  List<Level> levels() {
    return levels;
  }

  List<Position> levelsWithoutSql() {
    return levelsWithoutSql;
  }

  public Render render(Evaluator evaluator) {
    return Render.of(evaluator.text(render), render.position());
  }

  /** Runs the levels and prints their output as it arises. */
  public void run(Scope scope, HtmlOutput out) {
    if (!outline.isEmpty() && scope.visit().visitor().isAdmin()) {
      out.markup(
          "<details><summary>The report as it was read</summary><pre>"
              + Html.encode(outline)
              + "</pre></details>");
    }
    Evaluator evaluator = new Evaluator(scope);
    scope
        .visit()
        .sql()
        .log()
        .overriding(
            evaluator.text(logging.file()).strip(),
            logging.file().position(),
            evaluator.text(logging.mode()).strip(),
            logging.mode().position(),
            () -> new ReportRun(scope.withDatabase(evaluator.database(database))).run(levels, out));
  }
}
