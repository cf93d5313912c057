package qfq.page;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import qfq.error.DefinitionException;
import qfq.error.Position;

/** Reads and writes the rows of pages. Writing needs the caller's transaction. */
@Stateless
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class PageRepository {
  private static final Pattern SLUG = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,190}");
  private static final Set<String> ROUTES =
      Set.of("login", "logout", "health", "rest", "admin", "static", "typo3conf");

  @PersistenceContext private EntityManager entities;

  public List<PageEntity> all() {
    return entities.createQuery("SELECT p FROM PageEntity p", PageEntity.class).getResultList();
  }

  public Optional<String> body(String slug) {
    return find(slug).map(page -> page.body);
  }

  @TransactionAttribute(TransactionAttributeType.MANDATORY)
  public void replace(String slug, String body) {
    if (!SLUG.matcher(slug).matches() || ROUTES.contains(slug)) {
      throw new DefinitionException(
          Position.of(Page.pathOf(slug)),
          ROUTES.contains(slug)
              ? "/" + slug + " is a route of QFQ itself. Choose another name."
              : "a page's name may hold only letters, digits, - and _.");
    }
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
