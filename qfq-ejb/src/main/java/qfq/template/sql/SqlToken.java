package qfq.template.sql;

import java.util.Set;

/**
 * A token of a statement. A variable is a hole of one character in the text.
 *
 * @param text upper case for a word; without the quotes for a string or a quoted name
 * @param firstHole the number of holes before this token
 * @param endHole the number of holes up to its end
 */
record SqlToken(Type type, String text, int start, int end, int firstHole, int endHole) {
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
    return (type == Type.WORD || type == Type.SYMBOL) && text.equals(wordOrSymbol);
  }

  boolean isAny(Set<String> wordsOrSymbols) {
    return (type == Type.WORD || type == Type.SYMBOL) && wordsOrSymbols.contains(text);
  }

  boolean isName() {
    return type == Type.QUOTED_NAME || (type == Type.WORD && !Character.isDigit(text.charAt(0)));
  }

  boolean hasHoles() {
    return endHole > firstHole;
  }
}
