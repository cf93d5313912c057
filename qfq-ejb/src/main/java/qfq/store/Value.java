package qfq.store;

import java.io.Serializable;
import java.util.Arrays;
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
    Value last = EMPTY;
    int count = 0;
    int length = 0;
    for (Value value : values) {
      if (!value.isEmpty()) {
        last = value;
        count += value.partCount();
        length += value.text.length();
      }
    }
    if (length == last.text.length()) {
      return last;
    }
    Value[] parts = new Value[count];
    StringBuilder text = new StringBuilder(length);
    int next = 0;
    for (Value value : values) {
      text.append(value.text);
      for (int i = 0; !value.isEmpty() && i < value.partCount(); i++) {
        parts[next++] = value.part(i);
      }
    }
    return mixed(text.toString(), parts);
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

  /** With {@link #part}, this walks the parts without making a list of them. */
  public int partCount() {
    return parts == null ? 1 : parts.length;
  }

  public Value part(int index) {
    return parts == null ? this : parts[index];
  }

  /** Changes the text of each part and keeps its origin. */
  public Value map(UnaryOperator<String> change) {
    return join(parts().stream().map(part -> of(change.apply(part.text), part.origin)).toList());
  }

  public Value substring(int from, int to) {
    if (from == 0 && to == text.length()) {
      return this;
    }
    if (parts == null) {
      return of(text.substring(from, to), origin);
    }
    if (from == to) {
      return EMPTY;
    }
    Value[] kept = new Value[parts.length];
    int count = 0;
    int start = 0;
    for (Value part : parts) {
      int end = start + part.text.length();
      if (end > from && start < to) {
        kept[count++] = part.substring(Math.max(from, start) - start, Math.min(to, end) - start);
      }
      start = end;
    }
    return count == 1 ? kept[0] : mixed(text.substring(from, to), Arrays.copyOf(kept, count));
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

  private static Value mixed(String text, Value[] parts) {
    Origin leastTrusted = Origin.AUTHOR;
    for (Value part : parts) {
      leastTrusted = part.origin.compareTo(leastTrusted) > 0 ? part.origin : leastTrusted;
    }
    return new Value(text, leastTrusted, parts);
  }
}
