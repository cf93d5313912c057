package qfq.app;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import qfq.cron.JobFile;
import qfq.cron.Jobs;
import qfq.form.definition.FormRepository;
import qfq.form.definition.FormRows;
import qfq.page.PageRepository;
import qfq.sql.DatabaseAccess;
import qfq.sql.SqlSession;
import qfq.text.Tokens;

/** Moves a file's definition into the database. */
@Stateless
@TransactionAttribute(TransactionAttributeType.REQUIRES_NEW)
public class DefinitionImports {
  @PersistenceContext private EntityManager entities;
  @Inject private FormRepository forms;
  @Inject private PageRepository pages;
  @Inject private DatabaseAccess database;

  /** The files that the definitions in the database came from. */
  public List<AppFile> imported() {
    return entities
        .createQuery("SELECT i.path FROM ImportEntity i", String.class)
        .getResultList()
        .stream()
        .flatMap(path -> AppFile.of(path).stream())
        .toList();
  }

  public void importForm(AppFile file, String text, FormRows rows) {
    if (isNews(file, text)) {
      forms.replace(rows);
    }
  }

  public void importPage(AppFile file, String text) {
    if (isNews(file, text)) {
      pages.replace(file.name(), text);
    }
  }

  public void importJob(AppFile file, String text, JobFile job) {
    if (isNews(file, text)) {
      withJobs(jobs -> jobs.put(job));
    }
  }

  private void withJobs(Consumer<Jobs> work) {
    try (SqlSession sql = database.openUnlogged()) {
      work.accept(new Jobs(sql));
    }
  }

  public void remove(AppFile file) {
    ImportEntity known = entities.find(ImportEntity.class, file.path());
    if (known == null) {
      return;
    }
    entities.remove(known);
    if (file.kind() == AppFile.Kind.FORM) {
      forms.remove(file.name());
    } else if (file.kind() == AppFile.Kind.JOB) {
      withJobs(jobs -> jobs.remove(file.name()));
    } else {
      pages.remove(file.name());
    }
  }

  /** An unchanged file leaves alone what was changed in the database since its import. */
  private boolean isNews(AppFile file, String text) {
    ImportEntity known =
        Objects.requireNonNullElseGet(
            entities.find(ImportEntity.class, file.path()), ImportEntity::new);
    String fingerprint = Tokens.fingerprint(text);
    if (known.fingerprint.equals(fingerprint)) {
      return false;
    }
    known.path = file.path();
    known.fingerprint = fingerprint;
    entities.persist(known);
    return true;
  }
}
