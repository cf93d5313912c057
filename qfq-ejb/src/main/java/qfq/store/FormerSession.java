package qfq.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import qfq.text.Urls;

/**
 * What a form needs of the session that loaded it, in order to be saved in a later one.
 *
 * @param secret see {@link BrowserSession#secret}
 */
public record FormerSession(String secret, Map<String, Value> userStore) {
  public static FormerSession of(BrowserSession session) {
    return new FormerSession(session.secret(), Map.copyOf(session.userStore()));
  }

  /** The reverse of {@link #text}. */
  public static FormerSession parse(String text) {
    int end = text.indexOf('?');
    Map<String, Value> userStore = new HashMap<>();
    Urls.parameters(text.substring(end + 1))
        .forEach((name, parts) -> userStore.put(name, value(parts)));
    return new FormerSession(text.substring(0, end), userStore);
  }

  /** Each part of a value keeps its origin, so that what a browser sent stays a mere value. */
  public String text() {
    Map<String, String> values = new TreeMap<>();
    userStore.forEach(
        (name, value) ->
            values.put(
                name,
                value.parts().stream()
                    .map(part -> part.origin() + "." + Urls.encode(part.text()))
                    .collect(Collectors.joining(","))));
    return secret + "?" + Urls.query(values);
  }

  private static Value value(String text) {
    List<Value> parts = new ArrayList<>();
    for (String part : text.split(",", -1)) {
      int dot = part.indexOf('.');
      parts.add(
          Value.of(Urls.decode(part.substring(dot + 1)), Origin.valueOf(part.substring(0, dot))));
    }
    return Value.join(parts);
  }
}
