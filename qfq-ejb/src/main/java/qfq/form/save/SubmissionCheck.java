package qfq.form.save;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qfq.error.Refusal;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.form.element.InvalidValue;
import qfq.form.element.Mode;
import qfq.form.element.Statements;
import qfq.form.language.Phrase;
import qfq.form.record.OpenRecord;
import qfq.sql.Column;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.template.Evaluator;

/** Checks every writable element of a submission, and works out the columns to write. */
final class SubmissionCheck {
  private static final Set<String> OWN_SIP_PARAMETERS = Set.of("r", "form", "table");

  private final Submission submission;
  private final OpenRecord open;
  private final Evaluator evaluator;
  private final Form form;
  private final Map<String, Value> formStore;
  private final Map<Column, @Nullable String> columns = new LinkedHashMap<>();
  private final Map<Element, String> accepted = new LinkedHashMap<>();
  private final Map<String, String> errors = new LinkedHashMap<>();
  private boolean allRequiredGiven = true;

  SubmissionCheck(Submission submission, OpenRecord open) {
    this.submission = submission;
    this.open = open;
    evaluator = open.evaluator();
    form = open.form();
    formStore = open.visit().stores().writable(StoreKind.FORM);
  }

  /** The columns that change. All failed fields are reported at once. */
  Map<Column, @Nullable String> changedColumns() {
    open.visit().sip().ifPresent(sip -> sip.parameters().forEach(this::takeSipParameter));
    for (Element element : form.elements()) {
      try {
        take(element);
      } catch (InvalidValue invalid) {
        errors.put(element.name(), String.valueOf(invalid.getMessage()));
      }
    }
    open.visit()
        .stores()
        .put(StoreKind.VARS, "allRequiredGiven", Value.stored(allRequiredGiven ? "1" : "0"));
    accepted.keySet().forEach(this::validate);
    if (!errors.isEmpty()) {
      throw new InvalidSubmission(Refusal.Reason.INVALID, errors, errors.keySet(), open);
    }
    return columns;
  }

  /** The elements that are saved, with their values. */
  Map<Element, String> accepted() {
    return accepted;
  }

  private void takeSipParameter(String name, String value) {
    form.table()
        .column(name)
        .filter(column -> !OWN_SIP_PARAMETERS.contains(name))
        .filter(column -> open.isNew() || !form.key().columns().contains(column))
        .ifPresent(column -> write(column, value, false));
  }

  private void take(Element element) throws InvalidValue {
    if (element.isCopy()) {
      sortOut(element);
      return;
    }
    open.prepare(element);
    Mode mode = open.mode(element);
    if (element.isExtra() && mode != Mode.HIDDEN) {
      String kept = submission.extras().get(element.name());
      String value = kept == null ? element.initialValue(evaluator) : kept;
      open.visit().stores().put(StoreKind.SIP, element.name(), Value.stored(value));
      keep(element, value);
    } else if (element.control().takesInput() && !mode.isWritable()) {
      takeLocked(element, mode);
    } else if (element.control().takesInput()) {
      takeInput(element, mode);
    }
  }

  private void sortOut(Element copy) {
    if (submission
        .values()
        .getOrDefault(Submission.REMOVED, List.of())
        .contains(copy.spec().id())) {
      open.remove(copy);
    } else if (copy.spec().copy() > 1
        && form.elements().stream()
            .noneMatch(
                element -> element.copy().equals(Optional.of(copy)) && !typed(element).isEmpty())) {
      open.skip(copy);
    }
  }

  /** What was sent for it counts for nothing; the author's statements get the server's value. */
  private void takeLocked(Element element, Mode mode) {
    formStore.remove(element.name());
    if (mode == Mode.READONLY && element.spec().parameters().isOn("processReadOnly")) {
      keep(element, element.initialValue(evaluator));
    } else if (element.spec().column().isEmpty()
        && element.hasValue()
        && element.copy().filter(copy -> open.mode(copy) == Mode.HIDDEN).isEmpty()) {
      formStore.put(element.name(), Value.browser(element.initialValue(evaluator)));
    }
  }

  private void takeInput(Element element, Mode mode) throws InvalidValue {
    Optional<Column> column = element.spec().column();
    boolean isFile = element.control().standsForFile();
    if (isFile) {
      open.hold(element, column.isPresent() ? valueSoFar(column.get()) : heldValue(element));
    }
    if (open.isRemoved(element.copy())) {
      keep(element, "");
      return;
    }
    List<String> typed = typed(element);
    String retypeOf = element.spec().columns().text("retypeOf");
    if (!retypeOf.isEmpty()) {
      requireSame(element, typed, submission.values().getOrDefault(retypeOf, List.of()));
      return;
    }
    boolean computed =
        submission.call().rest() && element.hasValue() && column.isPresent() && !isFile;
    String stored = column.isPresent() ? valueSoFar(column.get()) : heldValue(element);
    String value =
        typed.isEmpty() || computed ? stored : element.control().accept(typed, stored, evaluator);
    if (computed) {
      // The client's value passes the element's checks first, as the author's may be built from it.
      formStore.put(
          element.name(),
          Value.browser(
              typed.isEmpty() ? stored : element.control().accept(typed, stored, evaluator)));
      value = element.initialValue(evaluator);
    }
    if (submission.call().rest() && typed.isEmpty() && column.isEmpty() && !element.hasValue()) {
      open.leaveOut(element);
    }
    if (value.isEmpty()
        && !stored.isEmpty()
        && !open.isNew()
        && column.filter(Column::needsValue).isPresent()) {
      throw new InvalidValue(element.requiredMessage(evaluator));
    }
    if (mode == Mode.REQUIRED && !element.isAnswered(value)) {
      allRequiredGiven = false;
      if (open.globalMode().enforcesRequired()) {
        throw new InvalidValue(element.requiredMessage(evaluator));
      }
    }
    // A password that was left alone must not look like a new one, which an action would hash
    // again.
    formStore.put(element.name(), Value.browser(element.control().isSecret() ? "" : value));
    if (!typed.isEmpty() || computed) {
      keep(element, value);
    }
  }

  /** The value that the form showed for an element without a column. */
  private String heldValue(Element element) {
    return !element.hasValue()
        ? ""
        : open.visit()
            .stores()
            .keeping(
                StoreKind.FORM,
                () -> {
                  formStore.remove(element.name());
                  return element.initialValue(evaluator);
                });
  }

  private void requireSame(Element second, List<String> typed, List<String> first)
      throws InvalidValue {
    boolean excused = first.isEmpty() || (submission.call().rest() && typed.isEmpty());
    if (!excused && !second.control().unchecked(typed).equals(second.control().unchecked(first))) {
      throw new InvalidValue(
          second.spec().message("data-match-error", Phrase.MISMATCH.in(evaluator), evaluator));
    }
  }

  private void validate(Element element) {
    Statements statements = element.statements();
    if (element.spec().parameters().has("sqlValidate")
        && !element.control().runsOwnStatements()
        && !open.isRemoved(element.copy())
        && statements.applies(open::isFilled)) {
      statements.prepare(evaluator);
      statements
          .validation()
          .failure(evaluator)
          .ifPresent(message -> errors.put(element.name(), message));
    }
  }

  private List<String> typed(Element element) {
    List<String> typed = submission.values().getOrDefault(element.name(), List.of());
    return element.control().isSecret() && element.control().unchecked(typed).isEmpty()
        ? List.of()
        : submission.call().rest() ? element.control().ofRest(typed) : typed;
  }

  private void keep(Element element, String value) {
    accepted.put(element, value);
    if (!element.isExtra()) {
      formStore.put(element.name(), Value.browser(value));
    }
    element
        .spec()
        .column()
        .filter(column -> !element.control().standsForFile())
        .ifPresent(column -> write(column, value, emptyMeansNull(element)));
  }

  private boolean emptyMeansNull(Element element) {
    return element.spec().parameters().isOn("emptyMeansNull")
        || submission.values().getOrDefault(Submission.NULLS, List.of()).contains(element.name());
  }

  private String valueSoFar(Column column) {
    if (columns.containsKey(column)) {
      return Objects.requireNonNullElse(columns.get(column), "");
    }
    return open.isNew()
        ? Objects.requireNonNullElse(column.defaultValue(), "")
        : open.record().text(column);
  }

  private void write(Column column, String value, boolean emptyMeansNull) {
    boolean unchanged =
        !open.isNew()
            && value.equals(open.record().text(column))
            && !(emptyMeansNull && value.isEmpty());
    boolean leftToDatabase =
        open.isNew()
            && value.isEmpty()
            && column.hasDefault()
            && !column.holdsEmptyText()
            && column.defaultValue() == null;
    if (unchanged || leftToDatabase || column.generated()) {
      columns.remove(column);
    } else if (!value.isEmpty() || (column.holdsEmptyText() && !emptyMeansNull)) {
      columns.put(column, value);
    } else {
      columns.put(column, column.nullable() ? null : column.zeroValue());
    }
  }
}
