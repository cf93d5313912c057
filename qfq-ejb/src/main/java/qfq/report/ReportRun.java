package qfq.report;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import qfq.config.Setting;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.store.Value;
import qfq.template.Levels;
import qfq.template.Scope;
import qfq.template.html.HtmlOutput;

/** One run of a report. It knows the latest run of each level, for variables. */
final class ReportRun implements Levels {
  private static final String LINE = ".line";

  private final IdentityHashMap<Level, LevelRun> byLevel = new IdentityHashMap<>();
  private final Map<String, LevelState> byReference = new HashMap<>();
  private final Scope scope;
  private int depth;

  ReportRun(Scope outer) {
    this.scope = outer.withLevels(this);
  }

  static DefinitionException tooDeep(Position position) {
    return new DefinitionException(
        position, "levels are nested too deeply. The limit is the setting maxNesting.");
  }

  void run(List<Level> levels, HtmlOutput out) {
    levels.forEach(level -> run(level, out));
  }

  void run(Level level, HtmlOutput out) {
    LevelRun run = byLevel.get(level);
    if (run == null) {
      if (depth >= scope.visit().settings().number(Setting.MAX_NESTING)) {
        throw tooDeep(level.sql().position());
      }
      run = new LevelRun(level, this, scope);
      byLevel.put(level, run);
    }
    for (String reference : level.references()) {
      byReference.put(reference, run.state());
    }
    depth++;
    run.run(out);
    depth--;
  }

  @Override
  public @Nullable Value find(String reference) {
    for (int dot = reference.lastIndexOf('.'); dot > 0; dot = reference.lastIndexOf('.', dot - 1)) {
      LevelState level = byReference.get(reference.substring(0, dot));
      if (level != null) {
        boolean isLine = reference.startsWith(LINE + ".", dot);
        return isLine
            ? level.line(reference.substring(dot + LINE.length() + 1))
            : level.column(reference.substring(dot + 1));
      }
    }
    return null;
  }
}
