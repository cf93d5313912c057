package qfq.template.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import qfq.store.Origin;
import qfq.store.Value;

/**
 * Gives a column's text its origins, by its recipe or else by its patterns.
 *
 * <p>A recipe is a list of steps, each ended by a comma: the step's number, then {@code :length}
 * for measured data, or {@code (text in hex,recipe)} for each argument of a function. It holds no
 * data as such, so no data can forge it.
 */
final class RecipeReader {
  private final List<TextStep> steps;
  private final List<Value> variables;
  private String recipe = "";
  private int at;
  private boolean broken;

  /** {@code variables} are the values of the statement's variables. */
  RecipeReader(List<TextStep> steps, List<Value> variables) {
    this.steps = steps;
    this.variables = variables;
  }

  Value read(String text, TextExpression expression, String itsRecipe) {
    recipe = itsRecipe;
    at = 0;
    broken = false;
    Value read = recipe.isEmpty() ? null : SpanMatch.read(text, spans(), expression.data());
    return read == null || broken ? guess(text, expression.patterns(), expression.data()) : read;
  }

  /** The text is data, unless all the patterns that fit it agree, or it is all literals. */
  Value guess(String text, List<List<TextStep>> patterns, Origin data) {
    Value agreed = null;
    boolean inDoubt = false;
    for (List<TextStep> pattern : patterns) {
      List<Span> spans = new ArrayList<>(pattern.size());
      boolean onlyLiterals = true;
      for (TextStep step : pattern) {
        spans.add(span(step, Span.ANY));
        onlyLiterals &= step instanceof TextStep.Literal;
      }
      Value read = SpanMatch.read(text, spans, data);
      if (read != null && onlyLiterals) {
        return read;
      } else if (read != null) {
        inDoubt |= agreed != null && !haveSameOrigins(agreed, read);
        agreed = read;
      }
    }
    return agreed == null || inDoubt ? Value.of(text, data) : agreed;
  }

  private List<Span> spans() {
    List<Span> spans = new ArrayList<>();
    while (!broken && at < recipe.length() && recipe.charAt(at) != ')') {
      int number = number();
      int length = skip(':') ? number() : Span.ANY;
      if (broken || number >= steps.size()) {
        broken = true;
        break;
      }
      TextStep step = steps.get(number);
      List<Value> arguments = new ArrayList<>();
      while (!broken && skip('(')) {
        arguments.add(argument(step, arguments.size()));
      }
      // GROUP_CONCAT may have cut the recipe off.
      broken |= !skip(',');
      spans.add(arguments.isEmpty() || broken ? span(step, length) : result(step, arguments));
    }
    return spans;
  }

  private Value argument(TextStep step, int index) {
    int end = recipe.indexOf(',', at);
    if (end < 0 || (end - at) % 2 == 1 || !isHex(end)) {
      broken = true;
      return Value.EMPTY;
    }
    String text = new String(HexFormat.of().parseHex(recipe, at, end), UTF_8);
    at = end + 1;
    List<Span> spans = spans();
    broken |= !skip(')');
    if (!(step instanceof TextStep.Call call) || index >= call.arguments().size()) {
      return Value.stored(text);
    }
    Origin data = call.arguments().get(index).data();
    return Objects.requireNonNullElse(SpanMatch.read(text, spans, data), Value.of(text, data));
  }

  private Span result(TextStep step, List<Value> arguments) {
    if (step instanceof TextStep.Distinct group) {
      List<Value> parts = new ArrayList<>();
      for (String item : arguments.get(0).text().split(Pattern.quote(group.boundary()), -1)) {
        parts.add(parts.isEmpty() ? Value.EMPTY : valueOf(group.separator()));
        parts.add(guess(item, group.item().patterns(), group.item().data()));
      }
      return Span.of(Value.join(parts), group.separator().anyCase());
    }
    if (step instanceof TextStep.Call call && arguments.size() == call.arguments().size()) {
      Value result = call.function().apply(arguments);
      if (result != null) {
        return Span.of(result, call.anyCase());
      }
    }
    return span(step, Span.ANY);
  }

  private Span span(TextStep step, int length) {
    if (step instanceof TextStep.Literal literal) {
      return Span.of(valueOf(literal), literal.anyCase());
    } else if (step instanceof TextStep.Computed computed) {
      return Span.unknown(length, text -> guess(text, computed.patterns(), computed.origin()));
    }
    return Span.unknown(
        length, step instanceof TextStep.Call call ? call.fromResult() : Value::stored);
  }

  private Value valueOf(TextStep.Literal literal) {
    Value first = Value.author(literal.texts().get(0));
    if (literal.holes().isEmpty()) {
      return first;
    }
    List<Value> parts = new ArrayList<>(List.of(first));
    for (int i = 0; i < literal.holes().size(); i++) {
      parts.add(variables.get(literal.holes().get(i)));
      parts.add(Value.author(literal.texts().get(i + 1)));
    }
    return Value.join(parts);
  }

  private int number() {
    int start = at;
    while (at < recipe.length() && at - start < 9 && Character.isDigit(recipe.charAt(at))) {
      at++;
    }
    broken |= at == start;
    return at == start ? 0 : Integer.parseInt(recipe, start, at, 10);
  }

  private boolean skip(char wanted) {
    boolean found = at < recipe.length() && recipe.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private boolean isHex(int end) {
    return recipe.substring(at, end).chars().allMatch(HexFormat::isHexDigit);
  }

  private static boolean haveSameOrigins(Value one, Value other) {
    return originsOf(one).equals(originsOf(other));
  }

  private static String originsOf(Value value) {
    return value.parts().stream()
        .map(part -> part.origin().name().substring(0, 1).repeat(part.text().length()))
        .collect(Collectors.joining());
  }
}
