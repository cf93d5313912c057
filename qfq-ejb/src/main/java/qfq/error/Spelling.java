package qfq.error;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Finds the word that an author probably meant. */
public final class Spelling {
  private Spelling() {}

  /** For example {@code unknown keyword "rbegin". Did you mean "rbeg"?}. */
  public static String unknown(String kind, String word, Collection<String> known) {
    return "unknown " + kind + " \"" + word + "\"." + suggestion(word, known);
  }

  /** A question to append to a message, or nothing if no known word is close. */
  public static String suggestion(String word, Collection<String> known) {
    return closest(word, known).map(match -> " Did you mean \"" + match + "\"?").orElse("");
  }

  public static Optional<String> closest(String word, Collection<String> known) {
    return closest(word, known, word.length() <= 3 ? 1 : 2 + word.length() / 10);
  }

  public static Optional<String> closest(String word, Collection<String> known, int maxEdits) {
    String typed = word.toLowerCase(Locale.ROOT);
    return known.stream()
        .filter(candidate -> Math.abs(candidate.length() - word.length()) <= maxEdits)
        .sorted()
        .map(candidate -> Map.entry(candidate, edits(typed, candidate.toLowerCase(Locale.ROOT))))
        .filter(scored -> scored.getValue() <= maxEdits)
        .min(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  /** Edit distance, in which two swapped neighbours count once. */
  private static int edits(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
