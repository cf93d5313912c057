package qfq.report.column;

import qfq.error.Position;
import qfq.report.link.Dropdown;
import qfq.report.link.Link;
import qfq.report.link.LinkRenderer;
import qfq.store.Value;
import qfq.template.Scope;

/** {@code _link}. */
final class LinkColumn implements SpecialColumn {
  @Override
  public Value render(Value value, Scope scope, Position position) {
    return Dropdown.render(value, scope, position)
        .orElseGet(() -> LinkRenderer.render(Link.parse(value, position), scope));
  }
}
