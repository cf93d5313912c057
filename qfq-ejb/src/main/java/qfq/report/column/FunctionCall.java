package qfq.report.column;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.report.document.Pages;
import qfq.store.Origin;
import qfq.store.StoreKind;
import qfq.store.Stores;
import qfq.store.Value;
import qfq.template.Scope;
import qfq.template.html.HtmlOutput;

/** {@code name(a, b) => x, y}: runs the page {@code name} with a store R of its own. */
public record FunctionCall(
    String slug, List<String> arguments, List<String> results, Position position) {
  private static final Pattern CALL =
      Pattern.compile("\\s*+([\\w-]++)\\s*+(?:\\(([^()]*+)\\))?+\\s*+(?:=>(.*))?+");

  public static FunctionCall parse(String text, Position position) {
    Matcher call = CALL.matcher(text);
    if (!call.matches()) {
      throw new DefinitionException(
          position, "write a function call as name(argument, ...) => result, ...");
    }
    return new FunctionCall(call.group(1), names(call.group(2)), names(call.group(3)), position);
  }

  /** The variable {@code {{name(a) AS function}}} prints the output, unless it names results. */
  static Value asVariable(Value call, Scope scope, Position position) {
    if (call.origin() == Origin.BROWSER) {
      throw new DefinitionException(position, "a value from the browser cannot choose a function.");
    }
    FunctionCall parsed = parse(call.text(), position);
    Value output = parsed.run(scope);
    return parsed.results.isEmpty() ? output : Value.EMPTY;
  }

  /** Puts the results and {@code _output} into the caller's store R, and returns that output. */
  public Value run(Scope scope) {
    Stores stores = scope.visit().stores();
    Map<String, Value> passed = pick(arguments, stores);
    for (String name : arguments) {
      if (stores.find(StoreKind.RECORD, name) == null) {
        throw new DefinitionException(position, "the argument \"" + name + "\" is not in store R.");
      }
    }
    HtmlOutput out = HtmlOutput.collecting(scope.visit().location().nonce());
    Map<String, Value> returned =
        stores.replacing(
            StoreKind.RECORD,
            passed::get,
            () -> {
              scope.visit().facility(Pages.class).call(slug, scope, out, position);
              return pick(results, stores);
            });
    stores.writable(StoreKind.RECORD).putAll(returned);
    Value output = Value.rendered(out.collected());
    stores.put(StoreKind.RECORD, "_output", output);
    return output;
  }

  private static Map<String, Value> pick(List<String> names, Stores stores) {
    Map<String, Value> values = new HashMap<>();
    names.forEach(
        name ->
            values.put(
                name,
                Objects.requireNonNullElse(stores.find(StoreKind.RECORD, name), Value.EMPTY)));
    return values;
  }

  private static List<String> names(@Nullable String list) {
    return list == null
        ? List.of()
        : Arrays.stream(list.split(","))
            .map(String::strip)
            .filter(name -> !name.isEmpty())
            .toList();
  }
}
