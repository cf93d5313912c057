package qfq.text;

import java.util.regex.Pattern;

/** The five characters that mean something in HTML, and their entities. */
public final class Html {
  private static final Pattern SPECIAL_ENTITY =
      Pattern.compile("&(amp|lt|gt|quot|apos|#0?39|#x27);");
  private static final Pattern TAG = Pattern.compile("<[a-zA-Z/!][^<>]*+>");
  private static final int LONGEST_ENTITY = 33;

  private Html() {}

  /** Text for a page. An entity that is already in it stays as it is. */
  public static String escape(String text) {
    return replaceSpecials(text, true);
  }

  /** Encodes every special character, so that {@link #decode} gives exactly this text back. */
  public static String encode(String text) {
    return replaceSpecials(text, false);
  }

  public static String decode(String text) {
    if (text.indexOf('&') < 0) {
      return text;
    }
    return SPECIAL_ENTITY
        .matcher(text)
        .replaceAll(
            entity ->
                switch (entity.group(1)) {
                  case "amp" -> "&";
                  case "lt" -> "<";
                  case "gt" -> ">";
                  case "quot" -> "\"";
                  default -> "'";
                });
  }

  /** Decodes a stored value, unless a raw {@code <} shows that it was never encoded. */
  public static String decodeStored(String text) {
    return text.indexOf('<') >= 0 ? text : decode(text);
  }

  /** The length of the entity that starts at the index, or 0. */
  public static int entityLength(String text, int index) {
    int end = Math.min(text.length(), index + LONGEST_ENTITY);
    int first = index + 1 < end && text.charAt(index + 1) == '#' ? index + 2 : index + 1;
    for (int i = first; i < end; i++) {
      char c = text.charAt(i);
      if (c == ';') {
        return i > first ? i - index + 1 : 0;
      }
      if (c >= 128 || !Character.isLetterOrDigit(c)) {
        return 0;
      }
    }
    return 0;
  }

  private static String replaceSpecials(String text, boolean keepEntities) {
    StringBuilder result = null;
    int copied = 0;
    for (int i = 0; i < text.length(); i++) {
      String entity =
          switch (text.charAt(i)) {
            case '<' -> "&lt;";
            case '>' -> "&gt;";
            case '"' -> "&quot;";
            case '\'' -> "&#039;";
            case '&' -> keepEntities && entityLength(text, i) > 0 ? null : "&amp;";
            default -> null;
          };
      if (entity != null) {
        result = result == null ? new StringBuilder(text.length() + 16) : result;
        result.append(text, copied, i).append(entity);
        copied = i + 1;
      }
    }
    return result == null ? text : result.append(text, copied, text.length()).toString();
  }

  /** The text of markup, without its tags. */
  public static String plain(String html) {
    return decode(TAG.matcher(html).replaceAll("")).strip();
  }
}
