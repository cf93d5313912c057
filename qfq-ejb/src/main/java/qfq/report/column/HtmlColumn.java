package qfq.report.column;

import java.util.stream.Collectors;
import qfq.error.Position;
import qfq.store.Origin;
import qfq.store.Value;
import qfq.template.Scope;
import qfq.text.Html;
import qfq.text.RichText;

/** {@code _html}: stored rich text, through the sanitizer. */
final class HtmlColumn implements SpecialColumn {
  @Override
  public Value render(Value value, Scope scope, Position position) {
    String html =
        value.parts().stream()
            .map(part -> part.origin() == Origin.BROWSER ? Html.escape(part.text()) : part.text())
            .collect(Collectors.joining());
    return Value.rendered(RichText.document(html));
  }

  @Override
  public boolean takesArguments() {
    return false;
  }
}
