package qfq.form.definition;

import java.util.List;
import java.util.Map;
import qfq.error.Position;
import qfq.form.element.Element;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.sql.Column;
import qfq.sql.Table;
import qfq.store.Check;
import qfq.template.Template;
import qfq.text.SourceText;

/**
 * A compiled form. Immutable.
 *
 * @param key the column that names a record
 * @param checks the elements' checks, by name
 */
public record Form(
    String name,
    Keys columns,
    Keys parameters,
    Table table,
    Column key,
    Template title,
    Template fillStoreVar,
    List<Element> elements,
    Map<String, Check> checks) {

  public static final List<ParameterKey> KEYS =
      List.of(
          new ParameterKey("dbIndex", "The number of the database that holds the table."),
          new ParameterKey("fillStoreVar", "A query of one row, whose columns go into store V."));

  public Permit permit(boolean isNewRecord) {
    return Permit.of(columns.text(isNewRecord ? "permitNew" : "permitEdit"));
  }

  /** The column that lists the SIP parameters which the form needs. */
  public SourceText requiredParameters(boolean isNewRecord) {
    return columns.source(isNewRecord ? "requiredParameterNew" : "requiredParameterEdit");
  }

  public boolean showsButton(String button) {
    return columns.list("showButton").contains(button);
  }

  public Position position() {
    return columns.source("tableName").position();
  }
}
