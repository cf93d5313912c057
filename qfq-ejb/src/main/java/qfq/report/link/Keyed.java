package qfq.report.link;

import java.util.ArrayList;
import java.util.List;
import qfq.store.Origin;
import qfq.store.Value;

/** One argument of the form {@code key:value}. */
public record Keyed(String key, Value value) {
  /** Reads {@code key:value|key|...}. The key of an argument that data begins is empty. */
  public static List<Keyed> parse(Value definition) {
    List<Keyed> arguments = new ArrayList<>();
    for (Value written :
        Arguments.split(definition, '|', Arguments.StoredSyntax.AT_EACH_ARGUMENT)) {
      Value argument = written.strip();
      int colon = Arguments.indexOf(argument, ':');
      Value key = colon < 0 ? argument : argument.substring(0, colon);
      if (!argument.isEmpty()) {
        arguments.add(
            new Keyed(
                key.origin() == Origin.AUTHOR ? key.text() : "",
                colon < 0 ? Value.EMPTY : argument.substring(colon + 1)));
      }
    }
    return arguments;
  }
}
