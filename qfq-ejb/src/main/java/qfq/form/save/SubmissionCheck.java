package qfq.form.save;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qfq.error.Refusal;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.form.element.InvalidValue;
import qfq.form.element.Mode;
import qfq.form.record.StoredRecord;
import qfq.sql.Column;
import qfq.store.StoreKind;
import qfq.store.Stores;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.Evaluator;

/** Checks every writable element of a submission, and works out the columns to write. */
final class SubmissionCheck {
  private static final Set<String> OWN_SIP_PARAMETERS = Set.of("r", "form", "table");

  private final Submission submission;
  private final StoredRecord before;
  private final Evaluator evaluator;
  private final Form form;
  private final Map<Column, @Nullable String> columns = new LinkedHashMap<>();
  private final Map<String, String> errors = new LinkedHashMap<>();

  SubmissionCheck(Submission submission, StoredRecord before, Evaluator evaluator) {
    this.submission = submission;
    this.before = before;
    this.evaluator = evaluator;
    this.form = submission.call().form();
  }

  /** Fills store F with what was sent, so that the form's queries can read it before the checks. */
  static void fillFormStore(Submission submission, Stores stores) {
    for (Element element : submission.call().form().elements()) {
      List<String> typed = submission.values().get(element.name());
      if (typed != null && element.control().takesInput() && !element.isAlwaysLocked()) {
        String joined =
            typed.stream().filter(value -> !value.isEmpty()).collect(Collectors.joining(","));
        stores.put(StoreKind.FORM, element.name(), Value.browser(joined.strip()));
      }
    }
  }

  /** The columns that change. All failed fields are reported at once. */
  Map<Column, @Nullable String> changedColumns() {
    Visit visit = evaluator.scope().visit();
    visit.sip().ifPresent(sip -> sip.parameters().forEach(this::takeSipParameter));
    Map<String, Value> formStore = visit.stores().writable(StoreKind.FORM);
    for (Element element : form.elements()) {
      Mode mode = element.mode(evaluator);
      if (!element.control().takesInput() || !mode.isWritable()) {
        formStore.remove(element.name());
        continue;
      }
      try {
        formStore.put(element.name(), Value.browser(accept(element, mode)));
      } catch (InvalidValue invalid) {
        errors.put(element.name(), String.valueOf(invalid.getMessage()));
      }
    }
    if (!errors.isEmpty()) {
      throw new InvalidSubmission(Refusal.Reason.INVALID, errors, evaluator, form);
    }
    return columns;
  }

  private void takeSipParameter(String name, String value) {
    form.table()
        .column(name)
        .filter(column -> !OWN_SIP_PARAMETERS.contains(name))
        .filter(column -> submission.call().isNew() || !column.equals(form.key()))
        .ifPresent(column -> write(column, value, false));
  }

  private String accept(Element element, Mode mode) throws InvalidValue {
    Optional<Column> column = element.spec().column();
    String stored = column.map(this::valueSoFar).orElse("");
    List<String> typed = submission.values().getOrDefault(element.name(), List.of());
    String value = typed.isEmpty() ? stored : element.control().accept(typed, stored, evaluator);
    if (mode == Mode.REQUIRED && !element.isAnswered(value)) {
      throw new InvalidValue(element.requiredMessage());
    }
    if (!typed.isEmpty() && column.isPresent()) {
      write(column.get(), value, element.spec().parameters().isOn("emptyMeansNull"));
    }
    return value;
  }

  private String valueSoFar(Column column) {
    if (columns.containsKey(column)) {
      return Objects.requireNonNullElse(columns.get(column), "");
    }
    return submission.call().isNew()
        ? Objects.requireNonNullElse(column.defaultValue(), "")
        : before.text(column);
  }

  private void write(Column column, String value, boolean emptyMeansNull) {
    boolean unchanged =
        !submission.call().isNew()
            && value.equals(before.text(column))
            && !(emptyMeansNull && value.isEmpty());
    boolean leftToDatabase =
        submission.call().isNew()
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
