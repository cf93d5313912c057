package qfq.report.column;

import java.util.function.UnaryOperator;
import qfq.error.Position;
import qfq.report.link.Dropdown;
import qfq.report.link.Link;
import qfq.report.link.LinkRenderer;
import qfq.report.link.LinkSeries;
import qfq.store.Value;
import qfq.template.Scope;

/** {@code _link}. */
final class LinkColumn implements SpecialColumn {
  @Override
  public Value render(Value value, Scope scope, Position position) {
    return Dropdown.render(value, scope, position)
        .orElseGet(() -> LinkRenderer.render(Link.parse(value, position), scope));
  }

  @Override
  public UnaryOperator<Value> forRows(Scope scope, Position position) {
    return new LinkSeries(
            value -> Link.parse(value, position), value -> render(value, scope, position), scope)
        ::render;
  }
}
