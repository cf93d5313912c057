package qfq.template;

import qfq.error.Position;
import qfq.store.Value;
import qfq.template.sql.ArgumentColumns;

/** The special columns, as far as a template needs to know them. */
public interface Columns extends ArgumentColumns {
  /** What {@code {{value AS _column}}} prints. */
  Value render(String column, Value value, Scope scope, Position position);
}
