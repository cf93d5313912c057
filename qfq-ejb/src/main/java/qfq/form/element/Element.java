package qfq.form.element;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.form.language.Phrase;
import qfq.sql.Column;
import qfq.sql.type.BinaryType;
import qfq.sql.type.ColumnType;
import qfq.sql.type.DateType;
import qfq.sql.type.TextType;
import qfq.store.Check;
import qfq.store.StoreKind;
import qfq.store.Stores;
import qfq.store.Value;
import qfq.store.Visitor;
import qfq.template.Evaluator;
import qfq.template.Result;
import qfq.template.Template;

/** A compiled native element or container of a form. Immutable. */
public final class Element {
  /** The keys of every native element and container. */
  public static final List<ParameterKey> KEYS =
      ParameterKey.declare(
          """
          acceptZeroAsRequired: Lets 0 count as an answer to a required element.
          keepEmpty: A required element is optional in a stored record that has no value for it.
          emptyMeansNull: Stores an empty value as NULL.
          processReadOnly: Saves a readonly element, with the value that the server computes for it.
          autofocus: Gives it the focus after the load. With 0 on the first input, nothing has it.
          dataReference: The attribute data-reference; the name by default.
          data-required-error: The message for a missing value.
          data-pattern-error: The message for a value that fails its check.
          data-match-error: The message if the retyped value differs.
          data-error: The message wherever none of the three above is given.
          extraButtonLock: Keeps the input locked until a button is pressed.
          extraButtonInfo: Markup that a button beside the input shows.
          extraButtonInfoClass: Further classes of that button.
          htmlBefore: Markup before the element.
          htmlAfter: Markup after the element.
          wrapRow: Markup in place of the row's wrapper; a bar marks the content.
          wrapLabel: The same for the label.
          wrapInput: The same for the input.
          wrapNote: The same for the note.
          """);

  private final ElementSpec spec;
  private final @Nullable Element parent;
  private final Control control;
  private final Check check;
  private final Content note;
  private final Content value;
  private final Statements statements;
  private final Template script;

  public Element(ElementSpec spec, @Nullable Element parent) {
    this.spec = spec;
    this.parent = parent;
    Keys columns = spec.columns();
    ElementType type = ElementType.of(columns);
    spec.parameters().requireOnly(ParameterKey.join(List.of(KEYS, Statements.KEYS, type.keys())));
    control = type.factory().apply(spec);
    check = ValueCheck.of(spec);
    note = new Content(columns, "note");
    value = new Content(columns, "value");
    statements = new Statements(spec, false);
    script = script(columns);
    // Parsed now, so that a mistake shows before a visitor meets it.
    List.of("label", "tooltip", "placeholder", "modeSql").forEach(columns::template);
    if (!control.takesInput()
        && !isExtra()
        && (statements.writes() || spec.parameters().has("sqlValidate"))) {
      throw columns.mistake(
          "parameter", "a " + type.name() + " is never saved. Put its statements into an action.");
    }
    if ((control.takesInput() || isExtra()) && name().isEmpty()) {
      throw columns.mistake("name", "an element of type " + type.name() + " needs a name.");
    }
  }

  public String name() {
    return spec.name();
  }

  public ElementSpec spec() {
    return spec;
  }

  /** Its container. */
  public Optional<Element> parent() {
    return Optional.ofNullable(parent);
  }

  public Control control() {
    return control;
  }

  public Statements statements() {
    return statements;
  }

  /** The default sanitize class of this element's value in store F. */
  public Check check() {
    return check;
  }

  /** Whether the author has chosen its check, which otherwise follows from the column. */
  public boolean hasOwnCheck() {
    return ValueCheck.isOwn(spec);
  }

  /** What to tell a visitor whose value has failed the check of that name. */
  public String checkMessage(String checkName, Evaluator evaluator) {
    return ValueCheck.message(new Check(checkName, null), spec, evaluator);
  }

  /** How REST takes and gives its values. */
  public ColumnType restType() {
    if (spec.type().startsWith("date")) {
      return new DateType(spec.type().startsWith("datetime"), 0);
    }
    return spec.column()
        .map(Column::family)
        .filter(type -> control.holdsBytes() || !(type instanceof BinaryType))
        .orElse(TextType.ANY);
  }

  /** Whether its text is stored with entities. */
  public boolean encodes() {
    return TextControl.encodes(spec) && !control.holdsBytes();
  }

  public Template label() {
    return spec.columns().template("label");
  }

  /** {@code onChange} and {@code clientJs} as a script tag, which gets the page's nonce. */
  public Template script() {
    return script;
  }

  private static Template script(Keys columns) {
    String code = (columns.text("onChange") + "\n" + columns.text("clientJs")).strip();
    String tag =
        "<script>document.currentScript.parentElement.addEventListener('change', (event) => (function (event) {\n%s\n}).call(event.target, event));</script>";
    return Template.parse(
        code.isEmpty() ? "" : tag.formatted(code), columns.source("onChange").position());
  }

  public Content note() {
    return note;
  }

  public boolean hasValue() {
    return !value.isEmpty();
  }

  public boolean isExtra() {
    return spec.type().equals("extra");
  }

  public boolean isDynamic() {
    return spec.columns().text("dynamicUpdate").equals("yes");
  }

  /** Whether this is the container of one copy of a template group. */
  public boolean isCopy() {
    return spec.copy() > 0 && spec.type().equals("templateGroup");
  }

  /** The copy of a template group that this element is, or is in. */
  public Optional<Element> copy() {
    return isCopy() ? Optional.of(this) : parent().flatMap(Element::copy);
  }

  /**
   * Whether this visitor can never write it, so that what the browser sends for it means nothing.
   */
  public boolean isAlwaysLocked(Visitor visitor) {
    Keys columns = spec.columns();
    return !spec.admits(visitor)
        || spec.column().filter(Column::generated).isPresent()
        || (columns.text("modeSql").isBlank()
            && Set.of("readonly", "hidden").contains(columns.text("mode")))
        || (parent != null && parent.isAlwaysLocked(visitor));
  }

  /** Whether {@code feGroup} lets the visitor see it and its containers. */
  public boolean admits(Visitor visitor) {
    return spec.admits(visitor) && (parent == null || parent.admits(visitor));
  }

  public boolean hasComputedMode() {
    return !spec.columns().text("modeSql").isBlank()
        || (parent != null && parent.hasComputedMode());
  }

  /** The mode in a browser, where bytes cannot be edited. */
  public Mode inBrowser(Mode mode) {
    return mode.isWritable() && control.holdsBytes() ? Mode.READONLY : mode;
  }

  /** The query that selects this element's value for all copies of its template group. */
  public Optional<Template> valueOfCopies() {
    return Optional.of(value.template())
        .filter(query -> spec.copy() > 0 && query.rowQuery().isPresent());
  }

  /** The first column of each row of such a query. */
  public static List<String> copyValues(Template query, Evaluator evaluator) {
    List<String> values = new ArrayList<>();
    try (Result result = evaluator.rows(query)) {
      for (Value[] row = result.next(); row != null; row = result.next()) {
        values.add(row[0].text());
      }
    }
    return values;
  }

  /** The value to show: the author's, or the first of stores S, R, V and D that has one. */
  public String initialValue(Evaluator evaluator) {
    if (valueOfCopies().isPresent()) {
      return copyValues(value.template(), evaluator).stream()
          .skip(spec.copy() - 1L)
          .findFirst()
          .orElse("");
    }
    if (hasValue() && (control.takesInput() || isExtra())) {
      return value.text(evaluator);
    }
    Stores stores = evaluator.scope().visit().stores();
    String columnName = spec.column().map(Column::name).orElse(name());
    for (StoreKind store :
        List.of(StoreKind.SIP, StoreKind.RECORD, StoreKind.VARS, StoreKind.DEFAULT)) {
      Value found = stores.find(store, columnName);
      if (found != null
          && !(spec.column().isPresent() && EngineNames.has(store, columnName, stores))) {
        return found.text();
      }
    }
    return "";
  }

  public boolean isAnswered(String stored) {
    return control.isFilled(stored)
        && (!stored.equals("0") || spec.parameters().isOn("acceptZeroAsRequired"));
  }

  public String requiredMessage(Evaluator evaluator) {
    return spec.message("data-required-error", Phrase.REQUIRED.in(evaluator), evaluator);
  }
}
