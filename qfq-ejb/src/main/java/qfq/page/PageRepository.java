package qfq.page;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Optional;

/** Reads and writes the rows of pages. Writing needs the caller's transaction. */
@Stateless
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class PageRepository {
  @PersistenceContext private EntityManager entities;

  public List<PageEntity> all() {
    return entities.createQuery("SELECT p FROM PageEntity p", PageEntity.class).getResultList();
  }

  @TransactionAttribute(TransactionAttributeType.MANDATORY)
  public void replace(String slug, String body) {
    Slugs.require(slug);
    PageEntity page = find(slug).orElseGet(PageEntity::new);
    page.slug = slug;
    page.body = body;
    entities.persist(page);
    entities.flush();
  }

  @TransactionAttribute(TransactionAttributeType.MANDATORY)
  public void remove(String slug) {
    find(slug).ifPresent(entities::remove);
  }

  private Optional<PageEntity> find(String slug) {
    return entities
        .createQuery("SELECT p FROM PageEntity p WHERE p.slug = :slug", PageEntity.class)
        .setParameter("slug", slug)
        .getResultList()
        .stream()
        .findFirst();
  }
}
