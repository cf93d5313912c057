package qfq.app;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import qfq.cron.Jobs;
import qfq.error.Position;
import qfq.form.definition.FormCatalog;
import qfq.page.AdminVisit;
import qfq.page.PageCatalog;
import qfq.sql.DatabaseAccess;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;
import qfq.store.Visit;
import qfq.text.AdminFiles;

/** Notices definitions and tables that were changed in the database, by any node or by SQL. */
@ApplicationScoped
public class DefinitionWatch {
  public static final String BY_SQL = "changed in the database";

  private static final Sql CHECKSUMS =
      Sql.of("CHECKSUM TABLE QfqPage, Form, FormElement", Position.of("QFQ"));

  @Inject private DatabaseAccess database;
  @Inject private PageCatalog pages;
  @Inject private FormCatalog forms;
  @Inject private SetUpLock lock;

  private List<Map<String, @Nullable String>> seenPages = List.of();
  private List<Map<String, @Nullable String>> seenForms = List.of();

  private String seenJobs = "";
  private boolean formsToCheck;
  private boolean historyDue;
  // The requests of one editor overlap too: a lock may end while the save is under way.
  private final Deque<String> editors = new ConcurrentLinkedDeque<>();

  /** Puts changes into force, and tells whether forms have to be compiled again. */
  public synchronized boolean refresh() {
    // One round late, so that an editor's node can first record the change under that name.
    boolean wasDue = historyDue;
    catchUp();
    if (wasDue) {
      recordIfDue();
    }
    boolean changed = formsToCheck;
    formsToCheck = false;
    return changed;
  }

  /** Keeps the versions before and after an import in the history. */
  public synchronized void aroundImport(Runnable work) {
    lock.around(
        () -> {
          inSession(this::record);
          work.run();
          inSession(sql -> new History(sql).record("imported from the file", ""));
        });
  }

  /**
   * What is saved on an admin page is in force before the answer leaves, under its author's name.
   */
  public void follow(@Observes AdminVisit event) {
    Visit visit = event.visit();
    if (event.isPost() && AdminFiles.owns(visit.location().slug())) {
      String editor = visit.visitor().name();
      editors.push(editor);
      visit.onClose(
          () -> {
            try {
              catchUp();
              recordIfDue();
            } finally {
              editors.remove(editor);
            }
          });
    }
  }

  /** Puts what the database holds into force. It waits for an import that is under way. */
  public synchronized void catchUp() {
    List<Map<String, @Nullable String>> checksums;
    boolean tablesChanged;
    String jobs;
    try (SqlSession sql = database.openUnlogged()) {
      checksums = sql.query(Databases.PRIMARY, CHECKSUMS);
      jobs = new Jobs(sql).checksum();
      tablesChanged = database.tables().forgetChanged(sql);
    }
    boolean pagesChanged = !checksums.subList(0, 1).equals(seenPages);
    boolean formsChanged = tablesChanged || !checksums.subList(1, 3).equals(seenForms);
    if (formsChanged) {
      forms.forget();
      seenForms = checksums.subList(1, 3);
    }
    if (pagesChanged) {
      pages.reload();
      seenPages = checksums.subList(0, 1);
    }
    formsToCheck |= formsChanged;
    historyDue |= formsChanged || pagesChanged || !jobs.equals(seenJobs);
    seenJobs = jobs;
  }

  private synchronized void recordIfDue() {
    if (historyDue) {
      inSession(sql -> historyDue = !SetUpLock.ifFree(sql, () -> record(sql)));
    }
  }

  private void record(SqlSession sql) {
    String name = Objects.requireNonNullElse(editors.peek(), "");
    new History(sql).record(name.isEmpty() ? BY_SQL : "editor", name);
  }

  private void inSession(Consumer<SqlSession> work) {
    try (SqlSession sql = database.openUnlogged()) {
      work.accept(sql);
    }
  }
}
