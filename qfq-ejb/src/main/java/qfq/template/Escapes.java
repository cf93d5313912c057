package qfq.template;

import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.store.Value;
import qfq.text.Passwords;

/** The escape and action letters of a variable. */
public record Escapes(String letters) {
  private static final String KNOWN = "msdlLCcpSXw-";

  static Escapes parse(String letters, Position position) {
    for (int i = 0; i < letters.length(); i++) {
      if (KNOWN.indexOf(letters.charAt(i)) < 0) {
        throw new DefinitionException(
            position,
            "unknown escape letter \"%s\" in \"%s\". The letters are m s d l L C c p S X w and -."
                .formatted(letters.charAt(i), letters));
      }
    }
    return new Escapes(letters);
  }

  boolean optsIn() {
    return has('-');
  }

  boolean stopsExpansion() {
    return has('S');
  }

  boolean abortsIfMissing() {
    return has('X');
  }

  boolean hashes() {
    return has('p');
  }

  boolean wipes() {
    return has('w');
  }

  /**
   * Applies the letters from left to right.
   *
   * @param fallback the letter that {@code c}, or no escape letter at all, stands for
   * @param forSql whether m, s and d take effect; otherwise the context does their work
   */
  Value apply(Value value, String fallback, boolean forSql) {
    boolean actionsOnly = letters.chars().allMatch(letter -> "SXw".indexOf(letter) >= 0);
    String effective = actionsOnly ? fallback : letters.replace("c", fallback);
    Value result = value;
    for (int i = 0; i < effective.length(); i++) {
      result =
          switch (effective.charAt(i)) {
            case 'm' -> forSql ? result.map(Escapes::mysql) : result;
            case 's' -> forSql ? result.map(text -> text.replace("'", "\\'")) : result;
            case 'd' -> forSql ? result.map(text -> text.replace("\"", "\\\"")) : result;
            case 'l' -> result.map(Escapes::ldapFilter);
            case 'L' -> result.map(Escapes::ldapName);
            case 'C' -> result.map(text -> text.replace(":", "\\:"));
            case 'p' -> result.isEmpty() ? result : Value.stored(Passwords.hash(result.text()));
            default -> result;
          };
    }
    return result;
  }

  private boolean has(char letter) {
    return letters.indexOf(letter) >= 0;
  }

  private static String mysql(String text) {
    return text.replace("\\", "\\\\")
        .replace("\0", "\\0")
        .replace("\n", "\\n")
        .replace("\r", "\\r")
        .replace("'", "\\'")
        .replace("\"", "\\\"")
        .replace("\u001a", "\\Z");
  }

  static String ldapFilter(String text) {
    return hex(text, "\\*()\0");
  }

  static String ldapName(String text) {
    return hex(text, "\\,=+<>;\"#\r\0").replaceAll("^ | \\z", "\\\\20");
  }

  private static String hex(String text, String special) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      escaped.append(special.indexOf(c) < 0 ? String.valueOf(c) : "\\%02x".formatted((int) c));
    }
    return escaped.toString();
  }
}
