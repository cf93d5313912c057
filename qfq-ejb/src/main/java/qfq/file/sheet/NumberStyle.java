package qfq.file.sheet;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a number's format means for its value. POI's own test for dates fails on the words that
 * other languages put into a format.
 *
 * @param digits those that leading zeros fill
 */
record NumberStyle(Meaning meaning, int digits) {
  static final NumberStyle PLAIN = new NumberStyle(Meaning.NUMBER, 0);

  private static final Pattern ELAPSED = Pattern.compile("\\[(h+|m+|s+)]");
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].");
  private static final Pattern DECORATION =
      Pattern.compile("\\[[^\\]]*]|general|standard|am/pm|a/p|(?<=s)[.,]0+");

  /** What the format shows of a number. */
  enum Meaning {
    NUMBER,
    DATE,
    CLOCK,
    DURATION
  }

  /** Without a code, the id is that of a built-in format. */
  static NumberStyle of(int id, @Nullable String code) {
    return code == null
        ? new NumberStyle(builtIn(id), 0)
        : new NumberStyle(meaningOf(code), code.matches("0{2,30}") ? code.length() : 0);
  }

  private static Meaning meaningOf(String code) {
    String first = LITERALS.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("").split(";", 2)[0];
    String letters = DECORATION.matcher(first).replaceAll("");
    if (ELAPSED.matcher(first).find()) {
      return Meaning.DURATION;
    }
    if (letters.matches("(?s).*[0#?@].*|[^ydmhs]*")) {
      return Meaning.NUMBER;
    }
    return letters.matches("(?s).*[yd].*|[^hs]*") ? Meaning.DATE : Meaning.CLOCK;
  }

  /** From 27 on, most are those of Chinese, Japanese, Korean and Thai. */
  private static Meaning builtIn(int id) {
    return switch (id) {
      case 14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 34, 35, 36 -> Meaning.DATE;
      case 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 77, 81 -> Meaning.DATE;
      case 18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80 -> Meaning.CLOCK;
      case 46, 79 -> Meaning.DURATION;
      default -> Meaning.NUMBER;
    };
  }
}
