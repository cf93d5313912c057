package qfq.report.column;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import qfq.error.Position;
import qfq.report.link.Arguments;
import qfq.store.Value;
import qfq.template.Scope;
import qfq.text.Html;
import qfq.text.Urls;

/** A column whose value is {@code first|second|third}. An empty first part prints nothing. */
record PositionalColumn(Function<List<Value>, String> markup) implements SpecialColumn {
  /** {@code _img}: {@code path|alternative text|title}. */
  static final PositionalColumn IMAGE =
      new PositionalColumn(
          parts -> {
            String source = parts.get(0).text().strip();
            String title =
                parts.get(2).isEmpty() ? "" : " title=\"" + Html.escape(parts.get(2).text()) + "\"";
            return Urls.isAllowed(source)
                ? "<img src=\""
                    + Html.escape(source)
                    + "\" alt=\""
                    + Html.escape(parts.get(1).text())
                    + "\""
                    + title
                    + ">"
                : "";
          });

  /** {@code _vertical}: {@code text|angle}. */
  static final PositionalColumn VERTICAL =
      new PositionalColumn(
          parts -> {
            String written = parts.get(1).text().strip();
            int angle = written.matches("-?[0-9]{1,4}") ? Integer.parseInt(written) : 270;
            // The text is laid out downwards, which is 90 degrees, so that it takes the right room.
            return "<span class=\"qfq-vertical\" style=\"transform: rotate("
                + (angle - 90)
                + "deg)\">"
                + Html.escape(parts.get(0).text())
                + "</span>";
          });

  @Override
  public Value render(Value value, Scope scope, Position position) {
    List<Value> parts =
        new ArrayList<>(Arguments.split(value, '|', Arguments.StoredSyntax.AT_THE_START));
    parts.addAll(List.of(Value.EMPTY, Value.EMPTY));
    return parts.get(0).text().isBlank() ? Value.EMPTY : Value.rendered(markup.apply(parts));
  }
}
