package qfq.report.twig;

import io.pebbletemplates.pebble.extension.AbstractExtension;
import io.pebbletemplates.pebble.extension.Filter;
import io.pebbletemplates.pebble.extension.escaper.SafeString;
import io.pebbletemplates.pebble.template.EvaluationContext;
import io.pebbletemplates.pebble.template.PebbleTemplate;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import qfq.error.Position;
import qfq.store.Value;
import qfq.template.Scope;

/** {@code qfqlink}; and {@code raw}, whose scripts get no nonce. */
final class Filters extends AbstractExtension {
  static final String LINKS = "_links";

  record Links(Scope scope, Position position) {}

  private record Safe(BiFunction<String, EvaluationContext, String> print) implements Filter {
    @Override
    public List<String> getArgumentNames() {
      return List.of();
    }

    @Override
    public Object apply(
        @Nullable Object input,
        Map<String, Object> arguments,
        PebbleTemplate self,
        EvaluationContext context,
        int line) {
      return new SafeString(input == null ? "" : print.apply(input.toString(), context));
    }
  }

  @Override
  public Map<String, Filter> getFilters() {
    return Map.of(
        "raw",
        new Safe((text, context) -> Printed.markup(text)),
        "qfqlink",
        new Safe(Filters::link));
  }

  private static String link(String definition, EvaluationContext context) {
    Links links = (Links) context.getVariable(LINKS);
    Value link =
        links
            .scope()
            .columns()
            .render("link", Value.stored(definition), links.scope(), links.position());
    return link.origin().isData() ? Printed.text(link.text()) : Printed.markup(link.text());
  }
}
