package qfq.template.sql;

import java.util.Set;

/**
 * A token of a statement. A variable is a hole of one character in the text.
 *
 * @param text as written, but without the quotes of a string or a quoted name
 * @param keyword a word in upper case, or a symbol; otherwise empty
 * @param firstHole the number of holes before this token
 * @param endHole the number of holes up to its end
 */
record SqlToken(
    Type type, String text, String keyword, int start, int end, int firstHole, int endHole) {
  /** The kinds of token that the analysis tells apart. */
  enum Type {
    WORD,
    STRING,
    QUOTED_NAME,
    USER_VARIABLE,
    HOLE,
    SYMBOL
  }

  boolean is(String wordOrSymbol) {
    return keyword.equals(wordOrSymbol);
  }

  boolean isAny(Set<String> wordsOrSymbols) {
    return wordsOrSymbols.contains(keyword);
  }

  boolean isName() {
    return type == Type.QUOTED_NAME || (type == Type.WORD && !Character.isDigit(text.charAt(0)));
  }

  boolean hasHoles() {
    return endHole > firstHole;
  }
}
