package qfq.report.twig;

import io.pebbletemplates.pebble.extension.AbstractExtension;
import io.pebbletemplates.pebble.extension.Filter;
import io.pebbletemplates.pebble.extension.escaper.SafeString;
import io.pebbletemplates.pebble.operator.Associativity;
import io.pebbletemplates.pebble.operator.BinaryOperator;
import io.pebbletemplates.pebble.operator.BinaryOperatorImpl;
import io.pebbletemplates.pebble.operator.BinaryOperatorType;
import io.pebbletemplates.pebble.template.EvaluationContext;
import io.pebbletemplates.pebble.template.PebbleTemplate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.store.Value;
import qfq.template.Scope;
import qfq.text.SourceText;

/** {@code qfqlink}; and {@code raw}, whose scripts get no nonce. */
final class Filters extends AbstractExtension {
  static final String LINKS = "_links";

  record Links(Scope scope, SourceText template) {}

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

  @Override
  public List<BinaryOperator> getBinaryOperators() {
    return List.of(
        new BinaryOperatorImpl(
            "~", 110, Origins.Joining::new, BinaryOperatorType.NORMAL, Associativity.LEFT));
  }

  private static String link(String definition, EvaluationContext context) {
    Links links = (Links) context.getVariable(LINKS);
    Position position = links.template().position();
    Value parts =
        ((Origins) context.getVariable(Origins.VARIABLE))
            .of(definition)
            .or(
                () ->
                    Optional.of(definition)
                        .filter(links.template().text()::contains)
                        .map(Value::author))
            .orElseThrow(
                () ->
                    new DefinitionException(
                        position, "qfqlink takes a literal, a column, or such parts joined by ~."));
    Value link = links.scope().columns().render("link", parts, links.scope(), position);
    return link.origin().isData() ? Printed.text(link.text()) : Printed.markup(link.text());
  }
}
