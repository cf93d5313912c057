package qfq.form.element;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import qfq.error.DefinitionException;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.sql.Column;
import qfq.store.StoreKind;
import qfq.store.Stores;
import qfq.store.Value;
import qfq.template.Evaluator;
import qfq.template.Result;
import qfq.template.Template;

/**
 * The queries that a native element or an action may carry, and the slave record that they keep.
 */
public final class Statements {
  private static final List<ParameterKey> OWN =
      ParameterKey.declare(
          """
      fillStoreVar: A query of one row, whose columns go into store V before anything else.
      requiredList: Elements that must all be filled, or the check and the statements are skipped.
      sqlValidate: A query whose number of rows is checked.
      expectRecords: The numbers of rows that sqlValidate may select, as a comma list; 1 by default.
      messageFail: The message if sqlValidate fails.
      slaveId: The key of the slave record, then in {{slaveId:V}}; by default the column of the element's name.
      sqlBefore: Runs before sqlInsert, sqlUpdate and sqlDelete.
      sqlInsert: Runs if slaveId is 0 or empty. The new id becomes slaveId.
      sqlUpdate: Runs if there is a slaveId.
      sqlDelete: Runs if there is a slaveId, after sqlUpdate.
      sqlAfter: Runs last.
      sqlHonorFormElements: If one of these elements is filled, sqlDelete is skipped; if none is, sqlDelete alone runs.
      """);

  public static final List<ParameterKey> KEYS = ParameterKey.join(List.of(OWN, LdapStore.KEYS));

  private final ElementSpec spec;
  private final Validation validation;
  private final Template variables;
  private final Optional<LdapStore> directory;
  private final Template slaveId;
  private final Template before;
  private final Template insert;
  private final Template update;
  private final Template delete;
  private final Template after;
  private final Optional<Column> link;

  /** {@code isAction}: its column, if it has one, holds the slave's key and not a typed value. */
  public Statements(ElementSpec spec, boolean isAction) {
    this.spec = spec;
    Keys parameters = spec.parameters();
    validation = new Validation(parameters);
    variables = parameters.template("fillStoreVar");
    directory = LdapStore.of(spec);
    slaveId = parameters.statement("slaveId");
    before = parameters.statement("sqlBefore");
    insert = parameters.statement("sqlInsert");
    update = parameters.statement("sqlUpdate");
    delete = parameters.statement("sqlDelete");
    after = parameters.statement("sqlAfter");
    link =
        spec.column()
            .filter(
                column ->
                    !spec.form().key().columns().contains(column)
                        && (isAction
                            || (!slaveId.isEmpty() && column.kind() == Column.Kind.INTEGER)));
  }

  public static void fillStoreVar(Template query, Evaluator evaluator) {
    if (query.isEmpty()) {
      return;
    }
    try (Result result = evaluator.rows(query)) {
      if (result.rows().total() > 1) {
        throw new DefinitionException(query.position(), "fillStoreVar may select one row at most.");
      }
      Map<String, Value> store = evaluator.scope().visit().stores().writable(StoreKind.VARS);
      // Without a row, what the same query found for another copy or record must not stay.
      result.rows().labels().forEach(label -> store.remove(label.replaceFirst("^_", "")));
      result.nextInto(store);
    }
  }

  public Validation validation() {
    return validation;
  }

  public boolean writes() {
    return Stream.of(before, insert, update, delete, after).anyMatch(each -> !each.isEmpty());
  }

  /** Runs {@code fillStoreVar}, and then {@code fillStoreLdap}. */
  public void fillStores(Evaluator evaluator) {
    fillStoreVar(variables, evaluator);
    directory.ifPresent(store -> store.fill(evaluator));
  }

  /** Fills store V for the element's own templates. */
  public void prepare(Evaluator evaluator) {
    fillStores(evaluator);
    if (!slaveId.isEmpty()) {
      slaveId(evaluator);
    }
  }

  public boolean applies(Predicate<String> isFilled) {
    return spec.parameters().list("requiredList").stream().allMatch(isFilled);
  }

  /** Works out the slave's key, and puts it into store V. */
  public Value slaveId(Evaluator evaluator) {
    Stores stores = evaluator.scope().visit().stores();
    Value found =
        slaveId.isEmpty()
            ? Value.stored(
                link.map(column -> stores.text(StoreKind.RECORD, column.name())).orElse(""))
            : evaluator.valueIfFound(slaveId).orElse(Value.EMPTY).strip();
    Value id = found.isEmpty() ? Value.stored("0") : found;
    stores.put(StoreKind.VARS, "slaveId", id);
    return id;
  }

  public List<String> honored() {
    return spec.parameters().list("sqlHonorFormElements");
  }

  /** Whether the slave record should exist; empty if {@code sqlHonorFormElements} does not say. */
  public Optional<Boolean> wanted(Processing processing) {
    List<String> honored = honored();
    return honored.isEmpty()
        ? Optional.empty()
        : Optional.of(honored.stream().anyMatch(processing::holdsValue));
  }

  /**
   * Runs the statements.
   *
   * @param wanted whether the slave record should exist; if empty, every statement that fits runs
   * @param work what the element itself does, before {@code sqlAfter}
   */
  public void run(Value id, Optional<Boolean> wanted, Processing processing, Runnable work) {
    Evaluator evaluator = processing.evaluator();
    Stores stores = evaluator.scope().visit().stores();
    stores.put(StoreKind.VARS, "slaveId", id);
    evaluator.text(before);
    boolean exists = !id.text().equals("0");
    if (wanted.orElse(true) && exists) {
      evaluator.text(update);
      writeBack(id.text(), processing);
    } else if (wanted.orElse(true) && !insert.isEmpty()) {
      String created = evaluator.text(insert).strip();
      stores.put(StoreKind.VARS, "slaveId", Value.stored(created));
      writeBack(created.equals("0") ? "" : created, processing);
    }
    if (exists && !delete.isEmpty() && !wanted.orElse(false)) {
      if (wanted.isPresent()) {
        // First, or a foreign key would keep the slave record from going.
        writeBack("", processing);
      }
      if (!evaluator.text(delete).strip().equals("0") || wanted.isPresent()) {
        stores.put(StoreKind.VARS, "slaveId", Value.stored("0"));
        writeBack("", processing);
      }
    }
    work.run();
    evaluator.text(after);
  }

  /** Runs only {@code sqlBefore} and {@code sqlAfter}, for a slave that stays as it is. */
  void runAround(Evaluator evaluator) {
    evaluator.text(before);
    evaluator.text(after);
  }

  private void writeBack(String id, Processing processing) {
    link.ifPresent(column -> processing.write(column, id));
  }
}
