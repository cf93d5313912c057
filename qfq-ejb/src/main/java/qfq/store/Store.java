package qfq.store;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Answers names with values. */
@FunctionalInterface
public interface Store {
  Store NONE = name -> null;

  /** The value, or null if this store does not have the name. */
  @Nullable Value find(String name);

  /** A view of stored text, in which NULL reads as the empty string. */
  static Store of(Map<String, ? extends @Nullable String> values) {
    return name -> values.containsKey(name) ? Value.stored(values.get(name)) : null;
  }
}
