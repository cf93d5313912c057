package qfq.template;

import qfq.error.Position;
import qfq.store.Value;

/** The special columns, as far as a template needs to know them. */
public interface Columns {
  /** What {@code {{value AS _column}}} prints. */
  Value render(String column, Value value, Scope scope, Position position);

  /** Whether the alias names a column whose value is a list of arguments. */
  boolean takesArguments(String alias);
}
