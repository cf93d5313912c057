package qfq.app;

import jakarta.ejb.Stateless;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceException;
import java.util.Optional;

/** Tells whether this node can serve requests. */
@Stateless
public class Health {
  @PersistenceContext private EntityManager entities;

  /** The reason why this node cannot serve requests, if there is one. */
  public Optional<String> problem() {
    try {
      entities.createNativeQuery("SELECT 1").getSingleResult();
      return Optional.empty();
    } catch (PersistenceException e) {
      return Optional.of("The database cannot be reached.");
    }
  }
}
