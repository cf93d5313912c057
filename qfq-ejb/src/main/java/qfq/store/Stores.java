package qfq.store;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import qfq.text.Tokens;

/** The stores of one request. Values that are put into a store lie over its source. */
public final class Stores {
  private static final Value ZERO = Value.author("0");
  private static final int RANDOM_LENGTH = 32;

  private final Map<StoreKind, Store> sources = new EnumMap<>(StoreKind.class);
  private final Map<StoreKind, Map<String, Value>> written = new EnumMap<>(StoreKind.class);
  private final FailedChecks failedChecks = new FailedChecks();
  private Map<String, Check> elementChecks = Map.of();

  public Stores() {
    sources.put(StoreKind.EMPTY, name -> Value.EMPTY);
    sources.put(StoreKind.ZERO, name -> ZERO);
    sources.put(
        StoreKind.VARS,
        name -> name.equals("random") ? Value.stored(Tokens.mixedCase(RANDOM_LENGTH)) : null);
    written.put(StoreKind.LDAP, new TreeMap<>(String.CASE_INSENSITIVE_ORDER));
  }

  public @Nullable Value find(StoreKind kind, String name) {
    Map<String, Value> values = written.get(kind);
    Value value = values == null ? null : values.get(name);
    if (value == null) {
      value = sources.getOrDefault(kind, Store.NONE).find(name);
    }
    return value != null && kind.holdsBrowserValues() ? Value.browser(value.text()) : value;
  }

  /** The text of a value, or the empty string. No sanitize class is applied. */
  public String text(StoreKind kind, String name) {
    Value value = find(kind, name);
    return value == null ? "" : value.text();
  }

  public void put(StoreKind kind, String name, Value value) {
    writable(kind).put(name, value);
  }

  /** The values that were put into a store, to change in place. */
  public Map<String, Value> writable(StoreKind kind) {
    return written.computeIfAbsent(kind, unused -> new HashMap<>());
  }

  /** Replaces all that a store holds. */
  public void fill(StoreKind kind, Store source) {
    sources.put(kind, source);
    Map<String, Value> values = written.get(kind);
    if (values != null) {
      values.clear();
    }
  }

  /** Adds a source for the names that a store does not have. */
  public void fallBack(StoreKind kind, Store further) {
    Store first = sources.getOrDefault(kind, Store.NONE);
    sources.put(
        kind, name -> Optional.ofNullable(first.find(name)).orElseGet(() -> further.find(name)));
  }

  /** Runs work, and then takes back what it has put into the store. */
  public <T> T keeping(StoreKind kind, Supplier<T> work) {
    Map<String, Value> values = writable(kind);
    Map<String, Value> before = new HashMap<>(values);
    try {
      return work.get();
    } finally {
      values.clear();
      values.putAll(before);
    }
  }

  /** Runs work with another content in the store, and then puts the old one back. */
  public <T> T replacing(StoreKind kind, Store content, Supplier<T> work) {
    Store before = sources.getOrDefault(kind, Store.NONE);
    try {
      return keeping(
          kind,
          () -> {
            fill(kind, content);
            return work.get();
          });
    } finally {
      sources.put(kind, before);
    }
  }

  /** What puts all stores back as they are now. */
  public Runnable restorePoint() {
    Map<StoreKind, Store> sourcesBefore = new EnumMap<>(sources);
    Map<StoreKind, Map<String, Value>> writtenBefore = new EnumMap<>(StoreKind.class);
    written.forEach((kind, values) -> writtenBefore.put(kind, new HashMap<>(values)));
    Map<String, Check> checksBefore = elementChecks;
    return () -> {
      sources.clear();
      sources.putAll(sourcesBefore);
      written.forEach(
          (kind, values) -> {
            values.clear();
            values.putAll(writtenBefore.getOrDefault(kind, Map.of()));
          });
      elementChecks = checksBefore;
    };
  }

  /** Sets the checks of the current form's elements, by element name. */
  public void useElementChecks(Map<String, Check> checks) {
    elementChecks = checks;
  }

  /** The check for a browser value whose variable names none. */
  public Check defaultCheck(String name) {
    return elementChecks.getOrDefault(name, SanitizeClass.DIGIT.check());
  }

  public FailedChecks failedChecks() {
    return failedChecks;
  }
}
