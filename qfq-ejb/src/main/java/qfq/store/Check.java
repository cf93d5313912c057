package qfq.store;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A test that a browser value must pass. The empty string passes every one.
 *
 * @param name shown in {@code !!name!!} when a value fails
 * @param pattern null to let everything pass
 */
public record Check(String name, @Nullable Pattern pattern) {
  public boolean accepts(String value) {
    return pattern == null || value.isEmpty() || pattern.matcher(value).matches();
  }
}
