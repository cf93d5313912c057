package qfq.report.column;

import java.util.function.UnaryOperator;
import qfq.error.Position;
import qfq.store.Value;
import qfq.template.Scope;

/** A reserved column name, which turns the column's value into something else. */
public interface SpecialColumn {
  /** What the column prints. */
  Value render(Value value, Scope scope, Position position);

  /** Renders the column's values in one scope, one after the other. */
  default UnaryOperator<Value> forRows(Scope scope, Position position) {
    return value -> render(value, scope, position);
  }

  /** Whether the value is a list of arguments, in which a table's data must not count as syntax. */
  default boolean takesArguments() {
    return true;
  }
}
