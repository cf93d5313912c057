package qfq.app;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import qfq.cron.JobFile;
import qfq.cron.Jobs;
import qfq.error.Position;
import qfq.form.definition.FormFile;
import qfq.form.definition.FormTables;
import qfq.page.Slugs;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;

/** The forms and pages in the database, each as the text of its file. */
public record Definitions(SqlSession sql) {
  private static final Position HERE = Position.of("QfqPage");

  /** A database on which QFQ has not yet run may lack the tables. */
  public Map<AppFile, String> all() {
    Map<AppFile, String> texts = new TreeMap<>();
    if (hasTable("Form") && hasTable("FormElement")) {
      new FormTables(sql)
          .all()
          .forEach(rows -> texts.putIfAbsent(AppFile.form(rows.name()), FormFile.write(rows)));
    }
    if (hasTable("QfqPage")) {
      sql.query(Databases.PRIMARY, Sql.of("SELECT slug, body FROM QfqPage", HERE))
          .forEach(
              row ->
                  texts.put(
                      AppFile.page(String.valueOf(row.get("slug"))),
                      String.valueOf(row.get("body"))));
    }
    return texts;
  }

  /** With the jobs that have a name, which have files too but no history. */
  public Map<AppFile, String> withJobs() {
    Map<AppFile, String> texts = all();
    if (hasTable("Cron")) {
      new Jobs(sql)
          .all()
          .forEach(
              job -> texts.putIfAbsent(new AppFile(AppFile.Kind.JOB, job.name()), job.write()));
    }
    return texts;
  }

  public Map<AppFile, String> unnamedJobs() {
    return !hasTable("Cron")
        ? Map.of()
        : new Jobs(sql)
            .unnamed().stream()
                .collect(
                    Collectors.toMap(
                        job -> new AppFile(AppFile.Kind.JOB, job.name()), JobFile::write));
  }

  public Optional<String> text(AppFile file) {
    if (file.kind() == AppFile.Kind.FORM) {
      return new FormTables(sql).find(file.name()).map(FormFile::write);
    }
    return sql
        .query(
            Databases.PRIMARY,
            Sql.filled("SELECT body FROM QfqPage WHERE slug = %s", HERE, file.name()))
        .stream()
        .findFirst()
        .map(row -> row.get("body"));
  }

  /** A page with a mistake is stored, and a form that cannot be read is not, as in an import. */
  public void put(AppFile file, String text) {
    if (file.kind() == AppFile.Kind.FORM) {
      new FormTables(sql).replace(FormFile.read(file.name(), text).rows());
      return;
    }
    Slugs.require(file.name());
    sql.update(
        Databases.PRIMARY,
        Sql.filled(
            "INSERT INTO QfqPage (slug, body) VALUES (%s, %s) ON DUPLICATE KEY UPDATE body = VALUES(body)",
            HERE, file.name(), text));
  }

  public void remove(AppFile file) {
    if (file.kind() == AppFile.Kind.FORM) {
      new FormTables(sql).remove(file.name());
    } else {
      sql.update(
          Databases.PRIMARY, Sql.filled("DELETE FROM QfqPage WHERE slug = %s", HERE, file.name()));
    }
  }

  boolean hasTable(String name) {
    return !sql.query(Databases.PRIMARY, Sql.filled("SHOW TABLES LIKE %s", HERE, name)).isEmpty();
  }
}
