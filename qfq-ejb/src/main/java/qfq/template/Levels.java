package qfq.template;

import org.jspecify.annotations.Nullable;
import qfq.store.Value;

/** The levels of the running report, for variables such as {@code {{10.name}}}. */
@FunctionalInterface
public interface Levels {
  Levels NONE = reference -> null;

  /** The value, or null if the reference names no level's column. */
  @Nullable Value find(String reference);
}
