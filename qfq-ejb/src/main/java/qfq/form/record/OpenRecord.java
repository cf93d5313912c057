package qfq.form.record;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qfq.file.FileChanges;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.form.element.Held;
import qfq.form.element.Mode;
import qfq.form.element.Processing;
import qfq.form.row.Records;
import qfq.form.row.StoredRecord;
import qfq.sql.Column;
import qfq.store.Store;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.Evaluator;

/**
 * One record in one form, for the length of a request: its stores, its elements' modes and its
 * actions.
 */
public final class OpenRecord implements Processing {
  private final Form form;
  private final Visit visit;
  private final Aftermath aftermath;
  private final Evaluator evaluator;
  private final GlobalMode globalMode;
  private final Map<Element, Mode> modes = new HashMap<>();
  private final Set<Element> removedCopies = new HashSet<>();
  private final Set<String> leftOut = new HashSet<>();
  private final Map<String, Held> held = new HashMap<>();
  private final StoredRecord opened;
  private StoredRecord record;
  private @Nullable Set<Element> writableWithoutInput;
  private @Nullable Map<Column, @Nullable String> pending;

  /** Fills the stores from the record. */
  public OpenRecord(Form form, StoredRecord record, Visit visit, Aftermath aftermath) {
    this.form = form;
    this.record = record;
    opened = record;
    this.visit = visit;
    this.aftermath = aftermath;
    evaluator = FormStores.enter(form, record, visit);
    globalMode = GlobalMode.of(form, evaluator);
  }

  public Form form() {
    return form;
  }

  public Visit visit() {
    return visit;
  }

  public StoredRecord record() {
    return record;
  }

  public boolean isNew() {
    return record.values().isEmpty();
  }

  public String key() {
    return isNew() ? "0" : form.key().text(record.values());
  }

  public GlobalMode globalMode() {
    return globalMode;
  }

  @Override
  public Evaluator evaluator() {
    return evaluator;
  }

  /**
   * The mode in force, worked out once: a container's and the global one narrow the element's own.
   */
  public Mode mode(Element element) {
    Mode mode = modes.get(element);
    if (mode == null) {
      Mode outer = element.parent().map(this::mode).orElse(Mode.SHOW);
      mode = outer == Mode.HIDDEN || element.isCopy() ? outer : element.spec().mode(evaluator);
      boolean frozen =
          outer == Mode.READONLY
              || element.spec().column().filter(Column::generated).isPresent()
              || (globalMode == GlobalMode.READONLY && !element.spec().type().equals("pill"));
      mode = frozen && mode.isWritable() ? Mode.READONLY : mode;
      mode = mode == Mode.REQUIRED && mayStayEmpty(element) ? Mode.SHOW : mode;
      modes.put(element, mode);
    }
    return mode;
  }

  private boolean mayStayEmpty(Element element) {
    return !isNew()
        && element.spec().parameters().isOn("keepEmpty")
        && element
            .spec()
            .column()
            .filter(column -> !element.isAnswered(record.text(column)))
            .isPresent();
  }

  /**
   * Whether it is readonly only because of what has been typed into other elements. What was typed
   * into it before that is saved along with them.
   */
  public boolean isFrozenByInput(Element element) {
    if (mode(element) != Mode.READONLY
        || !element.hasComputedMode()
        || element.spec().parameters().isOn("processReadOnly")) {
      return false;
    }
    if (writableWithoutInput == null) {
      writableWithoutInput =
          visit.stores().writable(StoreKind.FORM).isEmpty()
              ? Set.of()
              : FormStores.writableWithoutInput(form, opened, visit);
    }
    return writableWithoutInput.contains(element);
  }

  public boolean isSaved(Element element) {
    return mode(element).isWritable() || isFrozenByInput(element);
  }

  /** Whether the stored record has this value, or NULL, in the column. */
  public boolean holds(Column column, @Nullable String value) {
    String stored = record.values().get(column.name());
    if (value == null || stored == null) {
      return !isNew() && Objects.equals(value, stored);
    }
    return column.family().isSame(value, stored);
  }

  /** Fills store V for an element, unless its container is hidden. */
  public void prepare(Element element) {
    if (element.parent().filter(parent -> mode(parent) == Mode.HIDDEN).isEmpty()) {
      element.statements().prepare(evaluator);
      element.control().prepare(evaluator);
    }
  }

  /**
   * The element with this id if it is writable, with store V filled as it is when that is drawn.
   */
  public Optional<Element> reach(String id) {
    for (Element element : form.elements()) {
      prepare(element);
      if (element.spec().id().equals(id)) {
        return Optional.of(element).filter(found -> mode(found).isWritable());
      }
    }
    return Optional.empty();
  }

  /** Leaves a copy of a template group as it is, because nothing was sent for it. */
  public void skip(Element copy) {
    modes.put(copy, Mode.HIDDEN);
  }

  /** Notes that a REST client has not sent this element, whose value nothing else tells. */
  public void leaveOut(Element element) {
    leftOut.add(element.name());
  }

  boolean lacksAll(List<String> names) {
    return !names.isEmpty() && leftOut.containsAll(names);
  }

  public void remove(Element copy) {
    removedCopies.add(copy);
  }

  public boolean isRemoved(Optional<Element> copy) {
    return copy.filter(removedCopies::contains).isPresent();
  }

  @Override
  public boolean isFilled(String name) {
    return form.element(name).filter(element -> modes.get(element) == Mode.HIDDEN).isEmpty()
        && holdsValue(name);
  }

  @Override
  public boolean holdsValue(String name) {
    String value =
        Stream.of(StoreKind.FORM, StoreKind.SIP, StoreKind.RECORD)
            .map(store -> visit.stores().find(store, name))
            .filter(Objects::nonNull)
            .findFirst()
            .map(Value::text)
            .orElse("");
    return form.element(name)
        .map(element -> element.isAnswered(value))
        .orElse(!value.isEmpty() && !value.equals("0"));
  }

  @Override
  public void write(Column column, String value) {
    visit.stores().failedChecks().requireNoneIn(value);
    String empty = column.nullable() && !column.holdsEmptyText() ? null : column.zeroValue();
    String written = value.isEmpty() ? empty : value;
    if (pending != null && holds(column, written)) {
      pending.remove(column);
    } else if (pending != null) {
      pending.put(column, written);
    } else if (!isNew() && !holds(column, written)) {
      reload(
          form.records(visit)
              .update(key(), Collections.<Column, @Nullable String>singletonMap(column, written)));
    }
  }

  /** Holds the columns back for {@link #store}, so that before-actions can add to them. */
  public void stage(Map<Column, @Nullable String> columns) {
    pending = new LinkedHashMap<>(columns);
  }

  /** Inserts or updates the record, and refills store R. Store S then has its key as {@code r}. */
  public void store() {
    Map<Column, @Nullable String> columns = Objects.requireNonNull(pending);
    pending = null;
    Records records = form.records(visit);
    String before = key();
    if (isNew()) {
      become(records.insert(columns));
    } else {
      reload(records.update(before, columns));
    }
    if (!key().equals(before)) {
      visit.stores().put(StoreKind.SIP, "r", Value.stored(key()));
    }
  }

  /** Refills store R, unless the record has gone. */
  public void reload(String key) {
    become(form.records(visit).find(key).orElse(record));
  }

  private void become(StoredRecord current) {
    record = current;
    visit.stores().fill(StoreKind.RECORD, Store.of(record.values()));
  }

  public void hold(Element element, String value) {
    held.put(element.name(), new Held(value, element.statements().slaveId(evaluator)));
  }

  @Override
  public Held held(String element) {
    return Objects.requireNonNull(held.get(element));
  }

  @Override
  public long countOf(String type) {
    return form.elements().stream().filter(element -> element.spec().type().equals(type)).count();
  }

  @Override
  public FileChanges files() {
    return FileChanges.of(visit);
  }

  @Override
  public void afterCommit(Runnable work) {
    aftermath.afterCommit(work);
  }

  @Override
  public void afterRollback(Runnable work) {
    aftermath.afterRollback(work);
  }
}
