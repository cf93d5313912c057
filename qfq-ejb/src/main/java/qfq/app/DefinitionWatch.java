package qfq.app;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import qfq.error.Position;
import qfq.form.definition.FormCatalog;
import qfq.page.PageCatalog;
import qfq.sql.DatabaseAccess;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;

/** Notices definitions and tables that were changed in the database, by any node or by SQL. */
@ApplicationScoped
public class DefinitionWatch {
  private static final Sql CHECKSUMS =
      Sql.of("CHECKSUM TABLE QfqPage, Form, FormElement", Position.of("QFQ"));

  @Inject private DatabaseAccess database;
  @Inject private PageCatalog pages;
  @Inject private FormCatalog forms;

  private List<Map<String, @Nullable String>> seenPages = List.of();
  private List<Map<String, @Nullable String>> seenForms = List.of();

  /** Puts changes into force, and tells whether forms have to be compiled again. */
  public synchronized boolean refresh() {
    List<Map<String, @Nullable String>> checksums;
    boolean tablesChanged;
    try (SqlSession sql = database.open()) {
      checksums = sql.query(Databases.PRIMARY, CHECKSUMS);
      tablesChanged = database.tables().forgetChanged(sql);
    }
    boolean formsChanged = tablesChanged || !checksums.subList(1, 3).equals(seenForms);
    if (formsChanged) {
      forms.forget();
      seenForms = checksums.subList(1, 3);
    }
    if (!checksums.subList(0, 1).equals(seenPages)) {
      pages.reload();
      seenPages = checksums.subList(0, 1);
    }
    return formsChanged;
  }
}
