package qfq.form.definition;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import qfq.config.Settings;
import qfq.error.Position;
import qfq.form.action.ActionElement;
import qfq.form.element.Element;
import qfq.form.key.Keys;
import qfq.form.row.RecordKey;
import qfq.form.row.Records;
import qfq.sql.Table;
import qfq.store.Check;
import qfq.store.Visit;
import qfq.template.Template;
import qfq.text.SourceText;

/**
 * A compiled form, in one language. Immutable.
 *
 * @param elements natives and containers in the order of the page, each after its container
 * @param checks the elements' checks, by name
 */
public record Form(
    int id,
    String name,
    Keys columns,
    Keys parameters,
    Table table,
    RecordKey key,
    List<Element> elements,
    List<ActionElement> actions,
    Map<String, Check> checks,
    Map<String, Element> elementsByName) {
  Form(
      int id,
      String name,
      Keys columns,
      Keys parameters,
      Table table,
      RecordKey key,
      List<Element> elements,
      List<ActionElement> actions,
      Map<String, Check> checks) {
    this(
        id,
        name,
        columns,
        parameters,
        table,
        key,
        elements,
        actions,
        checks,
        new TreeMap<>(String.CASE_INSENSITIVE_ORDER));
    elements.forEach(element -> elementsByName.putIfAbsent(element.name(), element));
  }

  public Template title() {
    return columns.template("title");
  }

  public boolean isMulti() {
    return !columns.text("multiSql").isBlank();
  }

  /** A multi form only ever edits. */
  public Permit permit(boolean isNewRecord) {
    return Permit.of(columns.text(isNewRecord && !isMulti() ? "permitNew" : "permitEdit"));
  }

  /** The column that lists the SIP parameters which the form needs. */
  public SourceText requiredParameters(boolean isNewRecord) {
    return columns.source(isNewRecord ? "requiredParameterNew" : "requiredParameterEdit");
  }

  public boolean showsButton(String button) {
    return columns.list("showButton").contains(button)
        || (button.equals("save") && !parameters.text("submitButtonText").isEmpty());
  }

  /** A parameter, or else the setting of the same name. */
  public String option(String key, Settings settings, String fallback) {
    return parameters.has(key)
        ? parameters.text(key, fallback)
        : settings.find(key).orElse(fallback);
  }

  public Optional<Element> element(String elementName) {
    return Optional.ofNullable(elementsByName.get(elementName));
  }

  public Records records(Visit visit) {
    return new Records(visit.sql(), table, key, position());
  }

  public Position position() {
    return columns.source("tableName").position();
  }
}
