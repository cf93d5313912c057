package qfq.app;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qfq.error.Position;
import qfq.form.definition.RestToken;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;

/** Every version of every form, page and named job, in {@code QfqHistory}. */
public record History(SqlSession sql) {
  private static final Position HERE = Position.of("QfqHistory");

  /** One state of a definition. That of a removed one has no text. */
  public record Version(
      int id, AppFile file, Optional<String> text, String reason, String user, String created) {}

  /**
   * Adds a version for each definition that differs from its latest one. Comparing, rather than
   * being told, also catches what plain SQL has changed.
   */
  public void record(String reason, String user) {
    // In this order, a change that is committed in between cannot look as if it were undone.
    List<Version> known = select("id IN (SELECT MAX(id) FROM QfqHistory GROUP BY path)");
    Map<AppFile, String> current = new Definitions(sql).withJobs();
    for (Version latest : known) {
      String text = current.get(latest.file);
      if (Optional.ofNullable(text).equals(latest.text)) {
        current.remove(latest.file);
      } else if (text == null) {
        add(latest.file, "", 1, reason, user);
      }
    }
    current.forEach((file, text) -> add(file, text, 0, reason, user));
  }

  public Optional<Version> find(int id) {
    return select("id = " + id).stream().findFirst();
  }

  public Optional<Version> before(Version version) {
    return select(
            "id = (SELECT MAX(id) FROM QfqHistory WHERE path = %s AND id < %d)"
                .formatted(Sql.literal(version.file.path()), version.id))
        .stream()
        .findFirst();
  }

  /** Earlier releases recorded a literal {@code restToken} as it was. */
  void hashRestTokens() {
    Sql suspects =
        Sql.of(
            "SELECT id FROM QfqHistory WHERE path LIKE 'forms/%' AND content REGEXP 'restToken *+= *+(?!sha256:|[{][{])'",
            HERE);
    for (Map<String, @Nullable String> row : sql.query(Databases.PRIMARY, suspects)) {
      int id = Integer.parseInt(String.valueOf(row.get("id")));
      find(id)
          .flatMap(Version::text)
          .ifPresent(
              text ->
                  sql.update(
                      Databases.PRIMARY,
                      Sql.filled(
                          "UPDATE QfqHistory SET content = %s WHERE id = %s", HERE, text, id)));
    }
  }

  private void add(AppFile file, String text, int removed, String reason, String user) {
    sql.update(
        Databases.PRIMARY,
        Sql.filled(
            "INSERT INTO QfqHistory (path, content, removed, reason, feUser) VALUES (%s, %s, %s, %s, %s)",
            HERE, file.path(), text, removed, reason, user));
  }

  private List<Version> select(String condition) {
    return sql
        .query(Databases.PRIMARY, Sql.of("SELECT * FROM QfqHistory WHERE " + condition, HERE))
        .stream()
        .flatMap(
            row ->
                AppFile.of(String.valueOf(row.get("path")))
                    .map(file -> version(file, row))
                    .stream())
        .toList();
  }

  private static Version version(AppFile file, Map<String, @Nullable String> row) {
    return new Version(
        Integer.parseInt(String.valueOf(row.get("id"))),
        file,
        "1".equals(row.get("removed"))
            ? Optional.empty()
            : Optional.ofNullable(row.get("content"))
                .map(text -> file.kind() == AppFile.Kind.FORM ? RestToken.hashedIn(text) : text),
        String.valueOf(row.get("reason")),
        String.valueOf(row.get("feUser")),
        String.valueOf(row.get("created")));
  }
}
