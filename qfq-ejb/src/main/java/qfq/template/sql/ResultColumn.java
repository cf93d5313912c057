package qfq.template.sql;

import org.jspecify.annotations.Nullable;
import qfq.store.Origin;
import qfq.store.Value;

/**
 * A column of a result.
 *
 * @param label only the parts that the author wrote can make the column special
 * @param origin of the text outside marks
 * @param marked whether its values may hold marked parts of another origin
 * @param mayHoldLinks whether the statement was sent with markup that the engine has built
 * @param echoesBrowser whether the browser chose what it holds, if only a harmless number
 */
public record ResultColumn(
    Value label, Origin origin, boolean marked, boolean mayHoldLinks, boolean echoesBrowser) {
  public Value valueOf(@Nullable String text) {
    return marked && text != null ? Marks.read(text, origin, mayHoldLinks) : Value.of(text, origin);
  }

  /** The start of the label, as far as the author wrote it. */
  public String authoredLabel() {
    Value first = label.parts().get(0);
    return first.origin() == Origin.AUTHOR ? first.text() : "";
  }
}
