package qfq.file;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Hands out each path once: a second {@code a.txt} becomes {@code a-2.txt}. */
public final class UniqueNames {
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> lastNumber = new HashMap<>();

  public String take(String path) {
    String unique = path;
    while (!taken.add(unique)) {
      unique = path.replaceFirst("(\\.[^./]*)?$", "-" + nextNumber(path) + "$1");
    }
    return unique;
  }

  private int nextNumber(String path) {
    return lastNumber.merge(path, 2, (last, unused) -> last + 1);
  }
}
