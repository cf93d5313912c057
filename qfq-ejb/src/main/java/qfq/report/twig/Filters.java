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
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.store.Value;
import qfq.template.Scope;
import qfq.text.SourceText;

/** {@code qfqlink}, {@code qfqhtml}; and {@code raw}, whose scripts get no nonce. */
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
        new Safe(Filters::raw),
        "qfqhtml",
        new Safe(Filters::richText),
        "qfqlink",
        new Safe(Filters::link));
  }

  @Override
  public List<BinaryOperator> getBinaryOperators() {
    return List.of(
        new BinaryOperatorImpl(
            "~", 110, Origins.Joining::new, BinaryOperatorType.NORMAL, Associativity.LEFT));
  }

  /** Under {@code strictStoredText}, the filter frees the author's markup alone. */
  private static String raw(String text, EvaluationContext context) {
    Links links = (Links) context.getVariable(LINKS);
    if (!links.scope().keepsStoredText()) {
      return Printed.markup(text);
    }
    return withOrigins(text, context).orElseGet(() -> Value.stored(text)).parts().stream()
        .map(
            part ->
                part.origin().isData() ? Printed.text(part.text()) : Printed.markup(part.text()))
        .collect(Collectors.joining());
  }

  private static String richText(String text, EvaluationContext context) {
    Links links = (Links) context.getVariable(LINKS);
    Value value = withOrigins(text, context).orElseGet(() -> Value.stored(text));
    Position position = links.template().position();
    return Printed.markup(
        links.scope().columns().render("html", value, links.scope(), position).text());
  }

  private static Optional<Value> withOrigins(String text, EvaluationContext context) {
    Links links = (Links) context.getVariable(LINKS);
    return ((Origins) context.getVariable(Origins.VARIABLE))
        .of(text)
        .or(() -> Optional.of(text).filter(links.template().text()::contains).map(Value::author));
  }

  private static String link(String definition, EvaluationContext context) {
    Links links = (Links) context.getVariable(LINKS);
    Position position = links.template().position();
    Value parts =
        withOrigins(definition, context)
            .orElseThrow(
                () ->
                    new DefinitionException(
                        position, "qfqlink takes a literal, a column, or such parts joined by ~."));
    Value link = links.scope().columns().render("link", parts, links.scope(), position);
    return link.origin().isData() ? Printed.text(link.text()) : Printed.markup(link.text());
  }
}
