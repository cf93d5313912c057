package qfq.admin;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import qfq.app.AppFile;
import qfq.app.DefinitionWatch;
import qfq.app.Definitions;
import qfq.app.History;
import qfq.error.Position;
import qfq.error.Refusal;
import qfq.form.save.Transactions;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;
import qfq.store.Visit;
import qfq.text.Tokens;

/** The door to changing whole definitions: the source editor, restoring and the generator. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class Editing {
  @Inject private Transactions transactions;

  /** What an editor remembers of the text that it began with. */
  public static String versionOf(Optional<String> text) {
    return text.map(Tokens::fingerprint).orElse("");
  }

  /** Stores or removes a definition, unless it has changed since the editor read it. */
  public void save(AppFile file, Optional<String> text, String version, Visit visit) {
    change(
        text.isPresent() ? "editor" : "deleted in the editor",
        visit,
        definitions -> {
          if (!versionOf(definitions.text(file)).equals(version)) {
            throw new Refusal(
                Refusal.Reason.CONFLICT,
                version.isEmpty()
                    ? "There is a " + file.path() + " already. Choose another name."
                    : file.path()
                        + " has changed since you opened it; see its history. Saving again replaces that change.");
          }
          text.ifPresentOrElse(
              found -> definitions.put(file, found), () -> definitions.remove(file));
        });
  }

  public void restore(History.Version version, Visit visit) {
    String text =
        version
            .text()
            .orElseThrow(
                () ->
                    new Refusal(
                        Refusal.Reason.INVALID,
                        "A removal cannot be restored. Choose the version before it."));
    change(
        "restored version " + version.id(),
        visit,
        definitions -> definitions.put(version.file(), text));
  }

  public void add(Map<AppFile, String> generated, Visit visit) {
    change("generator", visit, definitions -> generated.forEach(definitions::put));
  }

  private void change(String reason, Visit visit, Consumer<Definitions> work) {
    if (!visit.visitor().isAdmin()) {
      throw new Refusal(Refusal.Reason.FORBIDDEN, "Only an admin may change definitions.");
    }
    SqlSession sql = visit.sql();
    sql.close();
    transactions.run(
        sql,
        () -> {
          // Editors take turns, so that none overwrites what another is just saving.
          sql.query(
              Databases.PRIMARY,
              Sql.of(
                  "SELECT id FROM QfqHistory ORDER BY id LIMIT 1 FOR UPDATE",
                  Position.of("QfqHistory")));
          new History(sql).record(DefinitionWatch.BY_SQL, "");
          work.accept(new Definitions(sql));
          new History(sql).record(reason, visit.visitor().name());
          return reason;
        });
  }
}
