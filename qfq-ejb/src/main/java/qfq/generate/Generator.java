package qfq.generate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import qfq.app.AppFile;
import qfq.error.DefinitionException;
import qfq.error.Refusal;
import qfq.error.Spelling;
import qfq.form.definition.FormFile;
import qfq.sql.Column;
import qfq.sql.SqlSession;
import qfq.store.Location;

/** Makes a list page and a form for each table. */
public final class Generator {
  private static final int FIRST_MENU_POSITION = 100;

  private final Schema schema;
  private final Set<AppFile> existing;

  /** {@code definitions} are those that the app has, as the texts of their files. */
  public Generator(SqlSession sql, int database, Map<AppFile, String> definitions) {
    existing = Set.copyOf(definitions.keySet());
    schema =
        new Schema(
            sql,
            database,
            (name, table) ->
                definitions.entrySet().stream()
                    .anyMatch(
                        each ->
                            AppFile.form(name).isAmong(Set.of(each.getKey()))
                                && editsAnotherTable(name, each.getValue(), table)));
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

  /** The texts for these tables, whether definitions of their names exist or not. */
  public Map<AppFile, String> generate(Collection<String> tables) {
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
                    child -> chosen.contains(child) || AppFile.form(child.name()).isAmong(existing))
                .text());
      }
    }
    if (!chosen.isEmpty() && !existing.contains(AppFile.page(Location.HOME))) {
      texts.put(AppFile.page(Location.HOME), home(chosen));
    }
    return texts;
  }

  /** What the forms of these tables cannot fill in a new record, a sentence for each column. */
  public List<String> warnings(Collection<String> tables) {
    List<String> warnings = new ArrayList<>();
    for (String table : tables) {
      Subject subject = subject(table);
      for (Column column :
          subject.key().isEmpty() ? List.<Column>of() : subject.neededAndLeftOut()) {
        boolean refused = column.needsValue() || subject.key().contains(column);
        warnings.add(
            "%s.%s needs a value, and the form has no input for it. A new record %s."
                .formatted(
                    table,
                    column.name(),
                    refused ? "is refused unless a trigger sets it" : "gets an empty one"));
      }
    }
    return warnings;
  }

  /** A list that took such a form for its own would edit and delete the wrong records. */
  private static boolean editsAnotherTable(String form, String json, String table) {
    try {
      return !FormFile.read(form, json).columns().text("tableName").strip().equals(table);
    } catch (DefinitionException unreadable) {
      return true;
    }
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
