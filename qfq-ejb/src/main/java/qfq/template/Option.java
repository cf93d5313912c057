package qfq.template;

import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import qfq.error.Position;

/**
 * A part of a variable that has a meaning of its own, such as the list of stores. It is read when
 * the template is parsed, or at each use if it holds a variable itself.
 */
public final class Option<T> {
  private final Template template;
  private final BiFunction<String, Position, T> reader;
  private final @Nullable T constant;

  Option(Template template, BiFunction<String, Position, T> reader) {
    this.template = template;
    this.reader = reader;
    this.constant = template.constant().map(this::read).orElse(null);
  }

  T resolve(Evaluator evaluator) {
    return constant != null ? constant : read(evaluator.text(template));
  }

  /** Empty if it depends on a variable. */
  public Optional<T> constant() {
    return Optional.ofNullable(constant);
  }

  public boolean isGiven() {
    return !template.isEmpty();
  }

  private T read(String text) {
    return reader.apply(text.strip(), template.position());
  }
}
