package qfq.app;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import qfq.cron.JobFile;
import qfq.cron.Jobs;
import qfq.error.Position;
import qfq.form.definition.FormFile;
import qfq.form.definition.FormRows;
import qfq.form.definition.FormTables;
import qfq.form.definition.RestToken;
import qfq.page.Slugs;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;

/** The forms, pages and jobs in the database, each as the text of its file. */
public record Definitions(SqlSession sql) {
  private static final Position HERE = Position.of("QfqPage");

  /** The forms and pages. A database on which QFQ has not yet run may lack the tables. */
  public Map<AppFile, String> all() {
    Map<AppFile, String> texts = new TreeMap<>();
    if (hasTable("Form") && hasTable("FormElement")) {
      new FormTables(sql)
          .all()
          .forEach(rows -> texts.putIfAbsent(AppFile.form(rows.name()), textOf(rows)));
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

  /** With the jobs that have a name. */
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
      return new FormTables(sql).find(file.name()).map(Definitions::textOf);
    }
    if (file.kind() == AppFile.Kind.JOB) {
      return new Jobs(sql)
          .all().stream()
              .filter(job -> job.name().equals(file.name()))
              .findFirst()
              .map(JobFile::write);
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
    if (file.kind() == AppFile.Kind.JOB) {
      new Jobs(sql).put(JobFile.read(file.name(), text));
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
    } else if (file.kind() == AppFile.Kind.JOB) {
      new Jobs(sql).remove(file.name());
    } else {
      sql.update(
          Databases.PRIMARY, Sql.filled("DELETE FROM QfqPage WHERE slug = %s", HERE, file.name()));
    }
  }

  static String textOf(FormRows rows) {
    return RestToken.hashedIn(FormFile.write(rows));
  }

  boolean hasTable(String name) {
    return !sql.query(Databases.PRIMARY, Sql.filled("SHOW TABLES LIKE %s", HERE, name)).isEmpty();
  }
}
