package qfq.form.save;

import jakarta.json.JsonValue;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qfq.error.Refusal;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.form.element.EngineNames;
import qfq.form.element.InvalidValue;
import qfq.form.element.Mode;
import qfq.form.element.Statements;
import qfq.form.language.Phrase;
import qfq.form.record.OpenRecord;
import qfq.form.save.Input.Source;
import qfq.sql.Column;
import qfq.store.Check;
import qfq.store.FailedChecks;
import qfq.store.SanitizeClass;
import qfq.store.StoreKind;
import qfq.store.Stores;
import qfq.store.Value;
import qfq.template.Evaluator;

/** Checks every writable element of a submission, and works out the columns to write. */
final class SubmissionCheck {
  private final Submission submission;
  private final OpenRecord open;
  private final Evaluator evaluator;
  private final Form form;
  private final Stores stores;
  private final InputReader inputs;
  private final ColumnWrites columns;
  private final Map<String, Check> checks;
  private final Map<Element, String> accepted = new LinkedHashMap<>();
  private final Map<String, String> errors = new LinkedHashMap<>();
  private boolean allRequiredGiven = true;

  SubmissionCheck(Submission submission, OpenRecord open) {
    this.submission = submission;
    this.open = open;
    evaluator = open.evaluator();
    form = open.form();
    stores = open.visit().stores();
    inputs = new InputReader(submission, open);
    columns = new ColumnWrites(open);
    checks = new HashMap<>(form.checks());
  }

  /** The columns that change. All failed fields are reported at once. */
  Map<Column, @Nullable String> changedColumns() {
    stores.useElementChecks(checks);
    open.visit().sip().ifPresent(sip -> sip.parameters().forEach(this::takeSipParameter));
    for (Element element : form.elements()) {
      try {
        take(element);
      } catch (InvalidValue invalid) {
        errors.put(element.name(), String.valueOf(invalid.getMessage()));
      }
    }
    columns.all().forEach(this::rejectMarker);
    stores.put(StoreKind.VARS, "allRequiredGiven", Value.stored(allRequiredGiven ? "1" : "0"));
    accepted.keySet().forEach(this::validate);
    if (!errors.isEmpty()) {
      throw new InvalidSubmission(Refusal.Reason.INVALID, errors, errors.keySet(), open);
    }
    return columns.all();
  }

  /** The elements that are saved, with their values. */
  Map<Element, String> accepted() {
    return accepted;
  }

  private void takeSipParameter(String name, String value) {
    form.table()
        .column(name)
        .filter(column -> !EngineNames.inSip(name))
        .filter(column -> open.isNew() || !form.key().columns().contains(column))
        .ifPresent(column -> columns.supply(column, value, false));
  }

  private void take(Element element) throws InvalidValue {
    if (element.isCopy()) {
      sortOut(element);
      return;
    }
    open.prepare(element);
    Mode mode = mode(element);
    if (element.isExtra() && mode != Mode.HIDDEN) {
      String kept = submission.extras().get(element.name());
      String value = kept == null ? element.initialValue(evaluator) : kept;
      stores.put(StoreKind.SIP, element.name(), Value.stored(value));
      keep(element, new Input(open.isRemoved(element.copy()) ? "" : value, Source.SUPPLIED));
    } else if (element.control().takesInput() && (mode.isWritable() || goesWithItsCopy(element))) {
      takeInput(element, mode);
    } else if (element.control().takesInput()) {
      takeLocked(element, mode);
    }
  }

  private Mode mode(Element element) {
    Mode mode = inputs.wasWritable(element) ? Mode.SHOW : open.mode(element);
    return submission.call().rest() ? mode : element.inBrowser(mode);
  }

  /** A removed copy is emptied whole, unless a column is none of this visitor's business. */
  private boolean goesWithItsCopy(Element element) {
    return open.isRemoved(element.copy())
        && element.spec().column().isPresent()
        && element.admits(open.visit().visitor());
  }

  private void sortOut(Element copy) {
    if (mode(copy).isWritable()
        && submission
            .values()
            .getOrDefault(Submission.REMOVED, List.of())
            .contains(copy.spec().id())) {
      open.remove(copy);
    } else if (copy.spec().copy() > 1
        && form.elements().stream()
            .noneMatch(
                element ->
                    element.copy().equals(Optional.of(copy)) && !inputs.typed(element).isEmpty())) {
      open.skip(copy);
    }
  }

  /** What was sent for it counts for nothing; the author's statements get the server's value. */
  private void takeLocked(Element element, Mode mode) {
    stores.writable(StoreKind.FORM).remove(element.name());
    if (mode == Mode.READONLY && element.spec().parameters().isOn("processReadOnly")) {
      keep(element, new Input(element.initialValue(evaluator), Source.SUPPLIED));
    } else if (element.spec().column().isEmpty()
        && element.hasValue()
        && element.copy().filter(copy -> open.mode(copy) == Mode.HIDDEN).isEmpty()) {
      stores.put(StoreKind.FORM, element.name(), Value.browser(element.initialValue(evaluator)));
    }
  }

  private void takeInput(Element element, Mode mode) throws InvalidValue {
    Optional<Column> column = element.spec().column();
    if (element.control().standsForFile()) {
      open.hold(element, held(element));
    }
    if (open.isRemoved(element.copy())) {
      keep(element, new Input("", Source.SUPPLIED));
      return;
    }
    String retypeOf = element.spec().columns().text("retypeOf");
    if (!retypeOf.isEmpty()) {
      requireSame(element, submission.values().getOrDefault(retypeOf, List.of()));
      return;
    }
    String held = held(element);
    Input input = inputs.read(element, held);
    String value = input.value();
    boolean absent = input.source() == Source.ABSENT;
    if (submission.call().rest() && absent && column.isEmpty() && !element.hasValue()) {
      open.leaveOut(element);
    }
    if (value.isEmpty() && column.filter(found -> cannotBeEmptied(found, held)).isPresent()) {
      throw new InvalidValue(element.requiredMessage(evaluator));
    }
    if (mode == Mode.REQUIRED && !element.isAnswered(value)) {
      allRequiredGiven = false;
      if (open.globalMode().enforcesRequired()) {
        throw new InvalidValue(element.requiredMessage(evaluator));
      }
    }
    if (column.isEmpty() && FailedChecks.markerIn(held).isEmpty()) {
      rejectMarker(element.name(), value);
    }
    // A class that the author did not choose must not turn a stored value into a marker.
    if ((absent || input.source() == Source.UNTOUCHED) && !element.hasOwnCheck()) {
      checks.put(element.name(), SanitizeClass.ALL.check());
    }
    if (absent) {
      // A password that was left alone must not look like a new one, which an action would hash
      // again.
      stores.put(
          StoreKind.FORM, element.name(), Value.browser(element.control().isSecret() ? "" : value));
    } else {
      keep(element, input);
    }
  }

  private String held(Element element) {
    return element
        .spec()
        .column()
        .map(columns::valueSoFar)
        .orElseGet(() -> inputs.heldValue(element));
  }

  /** In a new record, an ENUM falls back on its first member, and a key on the database. */
  private boolean cannotBeEmptied(Column column, String held) {
    return column.needsValue()
        && (open.isNew()
            ? column.family().zero().isEmpty()
                && !column.computedDefault()
                && !form.key().isOnly(column)
            : !held.isEmpty());
  }

  private void requireSame(Element second, List<String> first) throws InvalidValue {
    List<String> typed = inputs.typed(second);
    boolean excused = first.isEmpty() || (submission.call().rest() && typed.isEmpty());
    if (!excused && !second.control().unchecked(typed).equals(second.control().unchecked(first))) {
      throw new InvalidValue(
          second.spec().message("data-match-error", Phrase.MISMATCH.in(evaluator), evaluator));
    }
  }

  private void rejectMarker(Column column, @Nullable String value) {
    if (value != null && FailedChecks.markerIn(open.record().text(column)).isEmpty()) {
      rejectMarker(form.element(column.name()).map(Element::name).orElse(column.name()), value);
    }
  }

  private void rejectMarker(String name, String value) {
    FailedChecks.markerIn(value)
        .ifPresent(marker -> errors.putIfAbsent(name, Phrase.MARKER.in(evaluator, marker)));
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

  private void keep(Element element, Input input) {
    accepted.put(element, input.value());
    if (!element.isExtra()) {
      stores.put(StoreKind.FORM, element.name(), Value.browser(input.value()));
    }
    Optional<Column> column = element.spec().column();
    if (column.isEmpty() || element.control().standsForFile()) {
      return;
    }
    boolean emptyMeansNull =
        element.spec().parameters().isOn("emptyMeansNull")
            || JsonValue.NULL.equals(submission.members().get(element.name()));
    if (input.source() == Source.ENTERED) {
      columns.write(column.get(), input.value(), emptyMeansNull);
    } else if (input.source() == Source.SUPPLIED) {
      columns.supply(column.get(), input.value(), emptyMeansNull);
    } else if (!input.value().equals(columns.valueSoFar(column.get()))) {
      // The input showed the record, which outranks a SIP parameter.
      columns.leave(column.get());
    }
  }
}
