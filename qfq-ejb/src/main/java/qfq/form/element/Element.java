package qfq.form.element;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.sql.Column;
import qfq.store.Check;
import qfq.store.StoreKind;
import qfq.store.Stores;
import qfq.store.Value;
import qfq.template.Evaluator;
import qfq.template.Template;

/** A compiled element of a form. Immutable. */
public final class Element {
  public static final List<ParameterKey> KEYS =
      List.of(
          new ParameterKey(
              "acceptZeroAsRequired", "Lets 0 count as an answer to a required element."),
          new ParameterKey("emptyMeansNull", "Stores an empty value as NULL."),
          new ParameterKey("dataReference", "The attribute data-reference; the name by default."),
          new ParameterKey("data-required-error", "The message for a missing value."),
          new ParameterKey("data-pattern-error", "The message for a value that fails its check."));

  private final ElementSpec spec;
  private final Control control;
  private final Check check;
  private final Template label;
  private final Template note;
  private final Template tooltip;
  private final Template placeholder;
  private final Template value;
  private final Template modeSql;
  private final Mode mode;

  public Element(Keys columns, Optional<Column> column) {
    ElementType type = ElementType.of(columns);
    Keys parameters = Keys.ofParameters(columns.source("parameter"));
    parameters.requireOnly(Stream.concat(KEYS.stream(), type.keys().stream()).toList());
    spec = new ElementSpec(columns, parameters, column);
    control = type.factory().apply(spec);
    check = ValueCheck.of(spec);
    label = columns.template("label");
    note = columns.template("note");
    tooltip = columns.template("tooltip");
    placeholder = columns.template("placeholder");
    value = control.takesInput() ? columns.template("value") : Template.empty(label.position());
    modeSql = columns.template("modeSql");
    mode = Mode.of(columns.text("mode"), columns.source("mode").position());
    if (control.takesInput() && name().isEmpty()) {
      throw columns.mistake("name", "an element of type " + type.name() + " needs a name.");
    }
  }

  public String name() {
    return spec.columns().text("name");
  }

  public ElementSpec spec() {
    return spec;
  }

  public Control control() {
    return control;
  }

  /** The default sanitize class of this element's value in store F. */
  public Check check() {
    return check;
  }

  public Template label() {
    return label;
  }

  public Template note() {
    return note;
  }

  public Template tooltip() {
    return tooltip;
  }

  public Template placeholder() {
    return placeholder;
  }

  public Mode mode(Evaluator evaluator) {
    String computed = evaluator.text(modeSql).strip();
    return computed.isEmpty() ? mode : Mode.of(computed, modeSql.position());
  }

  /** Whether no visitor can ever write it, so that what a browser sends for it means nothing. */
  public boolean isAlwaysLocked() {
    return modeSql.isEmpty() && !mode.isWritable();
  }

  /** The value to show: the author's, or the first of stores S, R, V and D that has one. */
  public String initialValue(Evaluator evaluator) {
    if (!value.isEmpty()) {
      return evaluator.text(value);
    }
    Stores stores = evaluator.scope().visit().stores();
    String columnName = spec.column().map(Column::name).orElse(name());
    return Stream.of(StoreKind.SIP, StoreKind.RECORD, StoreKind.VARS, StoreKind.DEFAULT)
        .map(store -> stores.find(store, columnName))
        .filter(Objects::nonNull)
        .findFirst()
        .map(Value::text)
        .orElse("");
  }

  public boolean isAnswered(String stored) {
    return control.isFilled(stored)
        && (!stored.equals("0") || spec.parameters().isOn("acceptZeroAsRequired"));
  }

  public String requiredMessage() {
    String own = spec.parameters().text("data-required-error");
    return own.isEmpty() ? "Please fill in this field." : own;
  }
}
