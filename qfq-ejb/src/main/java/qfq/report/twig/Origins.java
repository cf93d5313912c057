package qfq.report.twig;

import io.pebbletemplates.pebble.node.expression.BinaryExpression;
import io.pebbletemplates.pebble.node.expression.Expression;
import io.pebbletemplates.pebble.node.expression.LiteralStringExpression;
import io.pebbletemplates.pebble.template.EvaluationContextImpl;
import io.pebbletemplates.pebble.template.PebbleTemplateImpl;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import qfq.store.Value;

/** Remembers what a template's strings are made of, so that data in a link stays data. */
final class Origins {
  static final String VARIABLE = "_origins";

  private final IdentityHashMap<String, Value> known = new IdentityHashMap<>();

  /** The value's text, as a string that can be recognised later. */
  String remember(Value value) {
    String text = new String(value.text());
    known.put(text, value);
    return text;
  }

  Optional<Value> of(Object text) {
    return Optional.ofNullable(known.get(text));
  }

  /** The operator {@code ~}. */
  static final class Joining extends BinaryExpression<Object> {
    @Override
    public Object evaluate(PebbleTemplateImpl self, EvaluationContextImpl context) {
      Origins origins = (Origins) context.getVariable(VARIABLE);
      List<Value> parts = new ArrayList<>();
      for (Expression<?> side : List.of(getLeftExpression(), getRightExpression())) {
        Object result = Objects.requireNonNullElse(side.evaluate(self, context), "");
        parts.add(
            side instanceof LiteralStringExpression
                ? Value.author(result.toString())
                : origins.of(result).orElseGet(() -> Value.stored(result.toString())));
      }
      return origins.remember(Value.join(parts));
    }
  }
}
