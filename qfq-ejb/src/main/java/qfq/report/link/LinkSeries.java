package qfq.report.link;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import qfq.store.Value;
import qfq.template.Scope;

/**
 * Draws the links of one column, and parses none that differs from the one before only in plain
 * data.
 */
public final class LinkSeries {
  private final Function<Value, Link> parser;
  private final Function<Value, Value> anyLink;
  private final Scope scope;
  private Value model = Value.EMPTY;
  private boolean examined = true;
  private @Nullable LinkPattern pattern;

  /** {@code anyLink} draws what has no pattern. */
  public LinkSeries(Function<Value, Link> parser, Function<Value, Value> anyLink, Scope scope) {
    this.parser = parser;
    this.anyLink = anyLink;
    this.scope = scope;
  }

  public Value render(Value definition) {
    if (!isLikeModel(definition)) {
      model = definition;
      examined = false;
      pattern = null;
    } else if (!examined) {
      pattern = LinkPattern.of(model, parser, scope).orElse(null);
      examined = true;
    }
    return pattern != null && LinkPattern.takes(definition)
        ? pattern.fill(definition)
        : anyLink.apply(definition);
  }

  private boolean isLikeModel(Value definition) {
    if (definition.partCount() != model.partCount()) {
      return false;
    }
    for (int i = 0; i < model.partCount(); i++) {
      Value part = definition.part(i);
      if (part.origin() != model.part(i).origin()
          || (!part.origin().isData() && !part.text().equals(model.part(i).text()))) {
        return false;
      }
    }
    return true;
  }
}
