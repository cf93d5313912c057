package qfq.generate;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import qfq.app.AppFile;
import qfq.error.Refusal;
import qfq.error.Spelling;
import qfq.sql.SqlSession;
import qfq.store.Location;

/** Makes a list page and a form for each table. */
public final class Generator {
  private static final int FIRST_MENU_POSITION = 100;

  private final Schema schema;

  public Generator(SqlSession sql, int database) {
    schema = new Schema(sql, database);
  }

  /** Each table, with the definitions that it would get. */
  public Map<String, List<AppFile>> tables() {
    Map<String, List<AppFile>> tables = new LinkedHashMap<>();
    schema
        .subjects()
        .forEach(
            (table, subject) ->
                tables.put(
                    table,
                    subject.key().isEmpty()
                        ? List.of(AppFile.page(subject.name()))
                        : List.of(AppFile.page(subject.name()), AppFile.form(subject.name()))));
    return tables;
  }

  /**
   * The texts for these tables. {@code existing} are the app's definitions, which they may refer
   * to.
   */
  public Map<AppFile, String> generate(Collection<String> tables, Set<AppFile> existing) {
    List<Subject> chosen = tables.stream().map(this::subject).toList();
    List<Subject> all = List.copyOf(schema.subjects().values());
    Map<AppFile, String> texts = new TreeMap<>();
    for (Subject subject : chosen) {
      texts.put(
          AppFile.page(subject.name()),
          ListPage.of(subject, schema, FIRST_MENU_POSITION + all.indexOf(subject)));
      if (!subject.key().isEmpty()) {
        texts.put(
            AppFile.form(subject.name()),
            new RecordForm(
                    subject,
                    schema,
                    child ->
                        chosen.contains(child) || existing.contains(AppFile.form(child.name())))
                .text());
      }
    }
    if (!chosen.isEmpty() && !existing.contains(AppFile.page(Location.HOME))) {
      texts.put(AppFile.page(Location.HOME), home(chosen));
    }
    return texts;
  }

  private Subject subject(String table) {
    Subject subject = schema.subjects().get(table);
    if (subject == null) {
      throw new Refusal(
          Refusal.Reason.NOT_FOUND, Spelling.unknown("table", table, schema.subjects().keySet()));
    }
    return subject;
  }

  private static String home(List<Subject> subjects) {
    return subjects.stream()
        .map(
            subject ->
                "            <li>{{p:"
                    + subject.name()
                    + "|t:"
                    + subject.label()
                    + " AS _link}}</li>\n")
        .collect(
            Collectors.joining(
                "",
                "# @title Tables\n# @access admin\n\n10.sql = SELECT ''\n10.head = <h1>Tables</h1><ul>\n",
                "10.tail = </ul>\n"));
  }
}
