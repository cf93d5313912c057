package qfq.text;

import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds what an earlier program has garbled, in text that is itself well encoded. */
public final class Mojibake {
  // UTF-8 that was read as Windows-1252 and saved again, and the sign for a lost character.
  private static final Pattern GARBLED =
      Pattern.compile("Ã[\\u0080-\\u009F¡-ª¬-º¼-¿„–œŸ‰]|Â[°§£©®«»]|â€[™œ“”ž˜¦]|â‚¬|\\uFFFD");

  private Mojibake() {}

  public static Optional<MatchResult> firstIn(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 127) {
        return GARBLED.matcher(text).results().findFirst();
      }
    }
    return Optional.empty();
  }
}
