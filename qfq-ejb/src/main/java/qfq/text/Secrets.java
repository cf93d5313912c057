package qfq.text;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The passwords and tokens that one request has met, so that its log lines can leave them out. */
public final class Secrets {
  public static final String MASK = "***";

  private static final List<String> WORDS =
      List.of(
          "passw",
          "passphrase",
          "pwd",
          "secret",
          "token",
          "credential",
          "authorization",
          "apikey",
          "api_key",
          "api-key",
          "privatekey",
          "private_key",
          "encryptionkey");
  // Quoting changes a text only at these characters, so its longest other run is always found.
  private static final Pattern CHANGED_BY_QUOTING = Pattern.compile("['\"`\\\\\\n\\r\\x00]");
  // A report may read a token in each of a million rows.
  private static final int REMEMBERED = 256;

  private final Set<String> runs = new LinkedHashSet<>();

  /** Whether the name of a variable, a header or a column says that its value is a secret. */
  public static boolean isSecretName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    for (String word : WORDS) {
      if (lower.contains(word)) {
        return true;
      }
    }
    return false;
  }

  public void add(String secret) {
    if (secret.isEmpty()) {
      return;
    }
    String run =
        CHANGED_BY_QUOTING
            .splitAsStream(secret)
            .max(Comparator.comparingInt(String::length))
            .orElse("");
    if (run.isBlank()) {
      return;
    }
    runs.remove(run);
    runs.add(run);
    if (runs.size() > REMEMBERED) {
      runs.remove(runs.iterator().next());
    }
  }

  public boolean areIn(String text) {
    return !runs.isEmpty() && runs.stream().anyMatch(text::contains);
  }

  /** Masks each secret together with the rest of the word that it stands in. */
  public String mask(String text) {
    String masked = text;
    for (String run : runs) {
      if (masked.contains(run)) {
        masked =
            masked
                .replaceAll("(?<!\\S)\\S*?" + Pattern.quote(run) + "\\S*+", MASK)
                .replace(run, MASK);
      }
    }
    return masked;
  }
}
