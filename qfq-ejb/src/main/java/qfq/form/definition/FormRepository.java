package qfq.form.definition;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import qfq.error.Position;

/** Reads and writes the rows of forms. Writing needs the caller's transaction. */
@Stateless
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class FormRepository {
  @PersistenceContext private EntityManager entities;

  public Optional<FormRows> find(String name) {
    return entities
        .createQuery("SELECT f FROM FormEntity f WHERE f.name = :name", FormEntity.class)
        .setParameter("name", name)
        .getResultList()
        .stream()
        .findFirst()
        .map(form -> new FormRows(form, elementsOf(form)));
  }

  public List<String> names() {
    return entities
        .createQuery(
            "SELECT f.name FROM FormEntity f WHERE f.deleted = 'no' ORDER BY f.name", String.class)
        .getResultList();
  }

  /** Stores a form in place of the one with its name, whose id it keeps. */
  @TransactionAttribute(TransactionAttributeType.MANDATORY)
  public void replace(FormRows rows) {
    Optional<FormRows> old = find(rows.name());
    List<FormElementEntity> before = old.map(FormRows::elements).orElse(List.of());
    Map<Integer, FormElementEntity> kept = rows.predecessorsIn(before);
    before.stream().filter(row -> !kept.containsValue(row)).forEach(entities::remove);
    FormEntity form = old.map(FormRows::form).orElseGet(FormEntity::new);
    copy(EntityColumns.FORM, rows.form(), form);
    entities.persist(form);
    entities.flush();
    Map<Integer, FormElementEntity> byProvisionalId = new HashMap<>();
    for (FormElementEntity source : rows.elements()) {
      FormElementEntity element = kept.getOrDefault(source.id, new FormElementEntity());
      copy(EntityColumns.ELEMENT, source, element);
      element.formId = form.id;
      entities.persist(element);
      // One at a time, so that the ids keep the order of elements with the same ord.
      entities.flush();
      byProvisionalId.put(source.id, element);
    }
    for (FormElementEntity source : rows.elements()) {
      FormElementEntity container = byProvisionalId.get(source.feIdContainer);
      Objects.requireNonNull(byProvisionalId.get(source.id)).feIdContainer =
          container == null ? 0 : container.id;
    }
    entities.flush();
  }

  @TransactionAttribute(TransactionAttributeType.MANDATORY)
  public void remove(String name) {
    find(name)
        .ifPresent(
            rows -> {
              rows.elements().forEach(entities::remove);
              entities.remove(rows.form());
            });
  }

  private List<FormElementEntity> elementsOf(FormEntity form) {
    return entities
        .createQuery(
            "SELECT e FROM FormElementEntity e WHERE e.formId = :form ORDER BY e.ord, e.id",
            FormElementEntity.class)
        .setParameter("form", form.id)
        .getResultList();
  }

  private static <T> void copy(EntityColumns<T> columns, T from, T to) {
    columns
        .names()
        .forEach(
            name -> columns.set(to, name, columns.get(from, name).toString(), Position.of(name)));
  }
}
