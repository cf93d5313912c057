package qfq.endpoint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qfq.error.Refusal;
import qfq.text.Urls;

/** The levels of a path such as {@code person/7/address/3}. Only the last one is processed. */
public record RestPath(List<String> segments) {
  /** Reads the path as it was sent, with its percent escapes. */
  public static RestPath parse(String path) {
    List<String> segments = new ArrayList<>();
    for (String segment : path.split("/", -1)) {
      if (!segment.isEmpty()) {
        segments.add(Urls.decode(segment));
      }
    }
    if (segments.isEmpty()) {
      throw unknown();
    }
    return new RestPath(segments);
  }

  static Refusal unknown() {
    return new Refusal(Refusal.Reason.NOT_FOUND, "There is no such endpoint.");
  }

  public String form() {
    return segments.get(lastLevel());
  }

  /** The id after the last level; 0 if there is none. */
  public String key() {
    return segments.size() % 2 == 0 ? segments.get(segments.size() - 1) : "0";
  }

  public boolean namesRecord() {
    return !key().equals("0");
  }

  /** The path of another record of the last level, fit for a URL. */
  public String pathOf(String otherKey) {
    return Stream.concat(segments.stream().limit(lastLevel() + 1L), Stream.of(otherKey))
        .map(Urls::encode)
        .collect(Collectors.joining("/"));
  }

  /** {@code _formN} and {@code _idN}, and the ids again under the names of {@code restParam}. */
  Map<String, String> variables(List<String> idNames) {
    Map<String, String> variables = new HashMap<>();
    for (int level = 0; level * 2 < segments.size(); level++) {
      String id = level * 2 + 1 < segments.size() ? segments.get(level * 2 + 1) : "0";
      variables.put("_form" + (level + 1), segments.get(level * 2));
      variables.put("_id" + (level + 1), id);
      if (level < idNames.size()) {
        variables.put(idNames.get(level), id);
      }
    }
    return variables;
  }

  private int lastLevel() {
    return (segments.size() - 1) / 2 * 2;
  }
}
