package qfq.form.element;

import java.util.Optional;
import qfq.form.key.Keys;
import qfq.sql.Column;

/**
 * An element as the author defined it.
 *
 * @param column of the form's table, if it has one with the element's name
 */
public record ElementSpec(Keys columns, Keys parameters, Optional<Column> column) {
  boolean columnIs(Column.Kind kind) {
    return column.filter(found -> found.kind() == kind).isPresent();
  }
}
