package qfq.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.app.AppFile;
import qfq.config.Setting;
import qfq.cron.JobFile;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.form.definition.FormCompiler;
import qfq.form.definition.FormFile;
import qfq.page.Page;
import qfq.page.Slugs;
import qfq.report.Report;
import qfq.report.column.SpecialColumns;
import qfq.sql.Tables;
import qfq.store.Visit;
import qfq.template.Scope;
import qfq.template.Template;

/**
 * Finds the mistakes in forms, pages and jobs. It prepares the author's statements, and runs none.
 */
public final class Checker {
  private static final Pattern FUNCTION =
      Pattern.compile("\\s*+(?:[\\w.]+\\.)?function\\s*+=\\s*+([\\w-]++)\\s*+\\(.*");

  private static final Pattern LOCAL_PAGE = Pattern.compile("([\\w-]++)(?:&.*)?");

  private final Visit visit;
  private final IntPredicate reachable;
  private final Map<AppFile, String> definitions;
  private final Map<String, FormFile> forms = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, DefinitionException> unreadableForms =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Names names;
  private final FormCompiler compiler;

  /**
   * Takes all the definitions of an app, as the texts of their files.
   *
   * @param reachable the databases, by number, that the checker may ask
   */
  public Checker(Map<AppFile, String> definitions, Visit visit, IntPredicate reachable) {
    this.definitions = definitions;
    this.visit = visit;
    this.reachable = reachable;
    Set<String> pages = new TreeSet<>();
    definitions.forEach(
        (file, text) -> {
          if (file.kind() == AppFile.Kind.PAGE) {
            pages.add(file.name());
          } else if (file.kind() == AppFile.Kind.FORM) {
            read(file.name(), text);
          }
        });
    Set<String> formNames = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    formNames.addAll(forms.keySet());
    formNames.addAll(unreadableForms.keySet());
    names = new Names(formNames, pages);
    compiler =
        new FormCompiler(
            new Tables(),
            Scope.of(visit, SpecialColumns.ALL),
            name -> Optional.ofNullable(forms.get(name)).map(FormFile::rows));
  }

  public List<Finding> all() {
    List<Finding> findings = new ArrayList<>();
    if (visit.settings().isOn(Setting.STRICT_STORED_TEXT)
        && visit.settings().isOn(Setting.TRUST_STORED_TEXT)) {
      findings.add(
          Finding.warning(
              Position.of("qfq.properties"),
              "trustStoredText has no effect while strictStoredText is on. Remove one of them."));
    }
    definitions.keySet().stream().sorted().forEach(file -> findings.addAll(check(file)));
    return findings;
  }

  public List<Finding> check(AppFile file) {
    String text = definitions.getOrDefault(file, "");
    Inspection inspection = new Inspection(visit, reachable, names, text);
    if (file.kind() == AppFile.Kind.PAGE) {
      inspection.attempt(() -> page(file, text, inspection));
    } else if (file.kind() == AppFile.Kind.JOB) {
      inspection.attempt(() -> job(file, text, inspection));
    } else if (file.kind() == AppFile.Kind.FORM && unreadableForms.containsKey(file.name())) {
      inspection.add(Finding.of(unreadableForms.get(file.name())));
    } else if (file.kind() == AppFile.Kind.FORM && forms.containsKey(file.name())) {
      FormFile form = forms.get(file.name());
      inspection.attempt(() -> new FormCheck(inspection, text).check(form, compiler));
    }
    return inspection.findings();
  }

  private void read(String name, String text) {
    try {
      FormFile file = FormFile.read(name, text);
      if (file.columns().text("deleted").equals("no")) {
        forms.put(name, file);
      }
    } catch (DefinitionException mistake) {
      unreadableForms.put(name, mistake);
    }
  }

  private void job(AppFile file, String text, Inspection inspection) {
    Map<String, String> job = JobFile.read(file.name(), text).values();
    for (String key : List.of("sql1", "content")) {
      inspection.template(
          Template.parse(job.getOrDefault(key, ""), new Position(file.path(), 0, key)),
          inspection.dataDatabase());
    }
    Matcher local = LOCAL_PAGE.matcher(job.getOrDefault("content", "").strip());
    if ("website".equals(job.get("type")) && local.matches()) {
      names
          .page(local.group(1), new Position(file.path(), 0, "content"))
          .ifPresent(inspection::add);
    }
  }

  private void page(AppFile file, String text, Inspection inspection) {
    inspection.attempt(() -> Slugs.require(file.name()));
    Report report = new Page(0, file.name(), text).report();
    report
        .form()
        .constant()
        .flatMap(name -> names.form(name, report.form().position()))
        .ifPresent(inspection::add);
    DigitClass.ofFormKey(report.form()).forEach(inspection::add);
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      Matcher call = FUNCTION.matcher(lines.get(i));
      if (call.matches()) {
        names.page(call.group(1), Position.of(file.path(), i + 1)).ifPresent(inspection::add);
      }
    }
    inspection.report(report, visit.settings().number(Setting.INDEX_DATA));
  }
}
