package qfq.store;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Text in which every part knows its {@link Origin}. Immutable. */
public final class Value implements Serializable {
  public static final Value EMPTY = author("");

  private static final long serialVersionUID = 1L;

  private final String text;
  private final Origin origin;
  private final Value @Nullable [] parts;

  private Value(String text, Origin origin, Value @Nullable [] parts) {
    this.text = text;
    this.origin = origin;
    this.parts = parts;
  }

  public static Value of(@Nullable String text, Origin origin) {
    return new Value(text == null ? "" : text, origin, null);
  }

  public static Value author(String text) {
    return of(text, Origin.AUTHOR);
  }

  public static Value rendered(String html) {
    return of(html, Origin.RENDERED);
  }

  /** NULL reads as the empty string. */
  public static Value stored(@Nullable String text) {
    return of(text, Origin.STORED);
  }

  public static Value browser(String text) {
    return of(text, Origin.BROWSER);
  }

  public static Value join(List<Value> values) {
    if (values.size() == 1) {
      return values.get(0);
    }
    List<Value> parts = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    Origin leastTrusted = Origin.AUTHOR;
    for (Value value : values) {
      if (!value.isEmpty()) {
        parts.addAll(value.parts());
        text.append(value.text);
        leastTrusted = value.origin.compareTo(leastTrusted) > 0 ? value.origin : leastTrusted;
      }
    }
    return new Value(
        text.toString(), leastTrusted, parts.size() > 1 ? parts.toArray(Value[]::new) : null);
  }

  public String text() {
    return text;
  }

  /** The least trusted origin among the parts. */
  public Origin origin() {
    return origin;
  }

  public boolean isEmpty() {
    return text.isEmpty();
  }

  public boolean isMixed() {
    return parts != null;
  }

  /** The parts, each of one origin. */
  public List<Value> parts() {
    return parts == null ? List.of(this) : List.of(parts);
  }

  /** Changes the text of each part and keeps its origin. */
  public Value map(UnaryOperator<String> change) {
    return join(parts().stream().map(part -> of(change.apply(part.text), part.origin)).toList());
  }

  public Value substring(int from, int to) {
    if (parts == null) {
      return of(text.substring(from, to), origin);
    }
    List<Value> kept = new ArrayList<>();
    int start = 0;
    for (Value part : parts) {
      int end = start + part.text.length();
      if (end > from && start < to) {
        kept.add(part.substring(Math.max(from, start) - start, Math.min(to, end) - start));
      }
      start = end;
    }
    return join(kept);
  }

  public Value substring(int from) {
    return substring(from, text.length());
  }

  public Value strip() {
    int from = text.length() - text.stripLeading().length();
    int to = Math.max(from, text.stripTrailing().length());
    return from == 0 && to == text.length() ? this : substring(from, to);
  }

  @Override
  public String toString() {
    return text;
  }
}
