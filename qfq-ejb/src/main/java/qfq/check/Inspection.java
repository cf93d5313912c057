package qfq.check;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import qfq.config.Setting;
import qfq.error.DefinitionException;
import qfq.report.Report;
import qfq.report.ReportParts;
import qfq.sql.Sql;
import qfq.sql.StatementException;
import qfq.store.Visit;
import qfq.template.Node;
import qfq.template.SqlTemplate;
import qfq.template.Template;

/** The check of one definition: it walks its templates and collects the findings. */
final class Inspection {
  private static final int UNREACHABLE = 0;
  private static final int NO_SUCH_TABLE = 1146;
  private static final int CANNOT_BE_PREPARED = 1295;
  private static final Pattern CREATES_TABLE =
      Pattern.compile("(?i)\\bCREATE\\s[\\w\\s]{0,30}\\b(?:TABLE|VIEW)\\b");

  private final Visit visit;
  private final IntPredicate reachable;
  private final Names names;
  private final boolean createsTables;
  private final Map<String, Finding> findings = new LinkedHashMap<>();
  private Set<String> elements = Set.of();

  Inspection(Visit visit, IntPredicate reachable, Names names, String text) {
    this.visit = visit;
    this.reachable = reachable;
    this.names = names;
    createsTables = CREATES_TABLE.matcher(text).find();
  }

  Names names() {
    return names;
  }

  List<Finding> findings() {
    return findings.values().stream()
        .sorted(Comparator.comparingInt(finding -> finding.position().line()))
        .toList();
  }

  void add(Finding finding) {
    findings.putIfAbsent(finding.message(), finding);
  }

  void attempt(Runnable step) {
    try {
      step.run();
    } catch (DefinitionException mistake) {
      add(Finding.of(mistake));
    }
  }

  void useElements(Set<String> elementNames) {
    elements = elementNames;
  }

  void report(Report report, int outer) {
    ReportParts parts = ReportParts.of(report);
    int database = database(parts.database(), outer);
    parts.idleLevels().forEach((position, reason) -> add(Finding.warning(position, reason)));
    parts.templates().forEach(template -> template(template, database));
    for (ReportParts.Query query : parts.queries()) {
      statement(query.sql(), database(query.database(), database));
      printedColumns(query.sql(), database(query.database(), database), StoredMarkup.OF_REPORT);
    }
  }

  /** {@code printed} tells by its alias whether a column is printed with its markup. */
  void printedColumns(SqlTemplate sql, int database, Predicate<String> printed) {
    // An app that trusts stored text has asked for this, and its admins are warned on every page.
    if (!visit.settings().isOn(Setting.STRICT_STORED_TEXT)
        && !visit.settings().isOn(Setting.TRUST_STORED_TEXT)) {
      new StoredMarkup(visit, database, canAsk(database)).in(sql, printed).forEach(this::add);
    }
  }

  void template(Template template, int database) {
    DigitClass.in(template, elements).forEach(this::add);
    for (Node node : template.nodes()) {
      if (node instanceof Node.StoreVariable variable) {
        List.of(variable.name(), variable.defaultValue(), variable.violation())
            .forEach(part -> template(part, database));
      } else if (node instanceof Node.SqlVariable query) {
        statement(query.sql(), database(query.database(), database));
      } else if (node instanceof Node.ColumnVariable column) {
        names.inLinks(column.value()).forEach(this::add);
        template(column.value(), database);
      } else if (node instanceof Node.Assignment assignment) {
        template(assignment.value(), database);
      }
    }
  }

  void statement(SqlTemplate sql, int database) {
    names.inLinks(sql.template()).forEach(this::add);
    template(sql.template(), database);
    if (canAsk(database)) {
      attempt(() -> Sample.of(sql, visit).ifPresent(sample -> prepare(sample, database)));
    }
  }

  /**
   * The number that a template gives. One that takes a request or a query to tell is unreachable.
   */
  int database(Template index, int outer) {
    if (index.isEmpty()) {
      return outer;
    }
    return index
        .constant()
        .or(
            () ->
                index.nodes().size() == 1
                    ? Sample.setting(index.nodes().get(0), visit)
                    : Optional.empty())
        .map(String::strip)
        .filter(number -> number.matches("[0-9]{1,4}"))
        .map(Integer::valueOf)
        .orElse(UNREACHABLE);
  }

  int dataDatabase() {
    return visit.settings().number(Setting.INDEX_DATA);
  }

  boolean canAsk(int database) {
    return database != UNREACHABLE && reachable.test(database);
  }

  private void prepare(Sql sample, int database) {
    try {
      visit.sql().describe(database, sample);
    } catch (StatementException refused) {
      if (refused.code() != CANNOT_BE_PREPARED
          && !(createsTables && refused.code() == NO_SUCH_TABLE)) {
        add(Finding.error(sample.position(), refused.databaseMessage()));
      }
    }
  }
}
