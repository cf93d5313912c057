package qfq.template.sql;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qfq.store.Origin;
import qfq.store.Value;

/**
 * Lays spans over a column's text. A literal counts as the author's only where its text really
 * stands, and only if it fits in no other place.
 */
final class SpanMatch {
  /** The spans between two of unknown length. */
  private static final class Run {
    final List<Span> spans = new ArrayList<>(4);
    long length;
    int earliest;
    int latest;
  }

  private final String text;
  private final int length;
  private final int @Nullable [] offsets;
  private final List<Run> runs = new ArrayList<>(2);
  private final List<Span> gaps = new ArrayList<>(1);

  private SpanMatch(String text, List<Span> spans) {
    this.text = text;
    length = text.codePointCount(0, text.length());
    offsets = length == text.length() ? null : offsetsOf(text, length);
    Run run = new Run();
    runs.add(run);
    for (Span span : spans) {
      if (span.length() == Span.ANY) {
        gaps.add(span);
        run = new Run();
        runs.add(run);
      } else {
        run.spans.add(span);
        run.length += span.length();
      }
    }
  }

  /** The text with its origins, or null if the spans do not fit it. What is in doubt is data. */
  static @Nullable Value read(String text, List<Span> spans, Origin data) {
    SpanMatch match = new SpanMatch(text, spans);
    return match.place() ? match.value(data) : null;
  }

  /** The origins of a value on another text of the same length. */
  static Value withText(Value value, String text) {
    List<Value> parts = new ArrayList<>();
    int at = 0;
    for (Value part : value.parts()) {
      parts.add(Value.of(text.substring(at, at + part.text().length()), part.origin()));
      at += part.text().length();
    }
    return Value.join(parts);
  }

  private boolean place() {
    Run first = runs.get(0);
    Run last = runs.get(runs.size() - 1);
    long fixed = 0;
    for (Run run : runs) {
      fixed += run.length;
    }
    if (gaps.isEmpty() ? fixed != length : fixed > length) {
      return false;
    }
    last.earliest = (int) (length - last.length);
    last.latest = last.earliest;
    if (!fits(first, 0) || (!gaps.isEmpty() && !fits(last, last.earliest))) {
      return false;
    }
    for (int i = 1; i < runs.size() - 1; i++) {
      Run run = runs.get(i);
      run.earliest = (int) (runs.get(i - 1).earliest + runs.get(i - 1).length);
      while (run.earliest + run.length <= last.earliest && !fits(run, run.earliest)) {
        run.earliest++;
      }
      if (run.earliest + run.length > last.earliest) {
        return false;
      }
    }
    for (int i = runs.size() - 2; i > 0; i--) {
      Run run = runs.get(i);
      run.latest = (int) (runs.get(i + 1).latest - run.length);
      while (!fits(run, run.latest)) {
        run.latest--;
      }
    }
    return true;
  }

  private boolean fits(Run run, int start) {
    int at = start;
    for (Span span : run.spans) {
      String known = span.known();
      int from = offset(at);
      at += span.length();
      if (known != null
          && !(offset(at) - from == known.length()
              && text.regionMatches(span.anyCase(), from, known, 0, known.length()))) {
        return false;
      }
    }
    return true;
  }

  private Value value(Origin data) {
    List<Value> parts = new ArrayList<>();
    int at = 0;
    int lastCertain = 0;
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      if (run.earliest != run.latest) {
        continue;
      }
      if (i > 0) {
        String between = cut(at, run.earliest);
        parts.add(
            lastCertain == i - 1
                ? gaps.get(lastCertain).reading().apply(between)
                : Value.of(between, data));
      }
      at = run.earliest;
      for (Span span : run.spans) {
        parts.add(span.reading().apply(cut(at, at + span.length())));
        at += span.length();
      }
      lastCertain = i;
    }
    return Value.join(parts);
  }

  private String cut(int from, int to) {
    return text.substring(offset(from), offset(to));
  }

  private int offset(int codePoint) {
    return offsets == null ? codePoint : offsets[codePoint];
  }

  private static int[] offsetsOf(String text, int length) {
    int[] offsets = new int[length + 1];
    for (int i = 0; i < length; i++) {
      offsets[i + 1] = offsets[i] + Character.charCount(text.codePointAt(offsets[i]));
    }
    return offsets;
  }
}
