package qfq.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import qfq.error.Position;
import qfq.template.SqlTemplate;
import qfq.template.Template;

/**
 * What a report consists of, for the checker.
 *
 * @param templates its wrappers and other keys
 * @param idleLevels those that never run, each with the reason
 */
public record ReportParts(
    List<Query> queries,
    List<Template> templates,
    Template database,
    Map<Position, String> idleLevels) {
  private static final Pattern WRITES =
      Pattern.compile("(?is)\\s*+(?:INSERT|UPDATE|DELETE|REPLACE)\\b(?!.*\\bRETURNING\\b).*");

  /** A level's statement, with the number of its own database if it has one. */
  public record Query(SqlTemplate sql, Template database) {}

  public static ReportParts of(Report report) {
    ReportParts parts =
        new ReportParts(
            new ArrayList<>(),
            new ArrayList<>(List.of(report.form(), report.recordId())),
            report.database(),
            new LinkedHashMap<>());
    report
        .levelsWithoutSql()
        .forEach(
            position ->
                parts.idleLevels.put(
                    position,
                    "this level has no sql, so neither it nor the levels below it ever run."));
    report.levels().forEach(parts::add);
    return parts;
  }

  private void add(Level level) {
    queries.add(new Query(level.sql(), level.database()));
    level.altSql().ifPresent(sql -> queries.add(new Query(sql, level.database())));
    templates.addAll(level.wrappers().values());
    for (Level child : level.children()) {
      if (WRITES.matcher(level.sql().sample().text()).matches()) {
        idleLevels.put(
            child.sql().position(),
            "this level never runs, because the one above it selects no rows.");
      }
      add(child);
    }
  }
}
