package qfq.form.key;

import java.util.List;

/**
 * A key that a form or an element type takes in its {@code parameter} column.
 *
 * @param name with a final {@code *}, it stands for every key that begins so
 */
public record ParameterKey(String name, String help) {
  /** Reads one key from each line: its name, a colon and its help text. */
  public static List<ParameterKey> declare(String lines) {
    return lines
        .lines()
        .map(line -> line.split(": ", 2))
        .map(parts -> new ParameterKey(parts[0], parts[1]))
        .toList();
  }

  public static List<ParameterKey> join(List<List<ParameterKey>> groups) {
    return groups.stream().flatMap(List::stream).toList();
  }

  boolean covers(String key) {
    return name.endsWith("*") ? key.startsWith(name.replace("*", "")) : key.equals(name);
  }
}
