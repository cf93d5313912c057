package qfq.report.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import qfq.store.Origin;
import qfq.store.Value;
import qfq.text.Html;

/** Splits the value of a special column. A separator inside data is part of that data. */
public final class Arguments {
  /** Where a stored value may bring syntax of its own, as a link kept in a table does. */
  public enum StoredSyntax {
    NOWHERE,
    AT_THE_START,
    AT_EACH_ARGUMENT
  }

  private static final Pattern ENTITY =
      Pattern.compile("&(?:#0?39|quot|apos|lt|gt);|&amp;(?![\\w.-]++=)");

  private Arguments() {}

  /** A backslash before a bar or a colon makes it an ordinary character. */
  public static List<Value> split(Value value, char separator, StoredSyntax storedSyntax) {
    List<Value> arguments = new ArrayList<>(4);
    List<Value> current = new ArrayList<>(4);
    for (int i = 0; i < value.partCount(); i++) {
      Value part = value.part(i);
      boolean opens =
          part.origin() == Origin.STORED
              && (storedSyntax == StoredSyntax.AT_EACH_ARGUMENT
                  || (storedSyntax == StoredSyntax.AT_THE_START && arguments.isEmpty()))
              && isBlank(current);

      String text = part.text();
      Origin origin = opens ? Origin.AUTHOR : part.origin();
      int copied = 0;
      int at = origin == Origin.AUTHOR ? find(text, separator, 0) : -1;
      while (at >= 0) {
        current.add(piece(text.substring(copied, at), separator, origin, opens));
        arguments.add(Value.join(current));
        current.clear();
        copied = at + 1;
        at = find(text, separator, copied);
      }
      current.add(piece(text.substring(copied), separator, origin, opens));
    }
    arguments.add(Value.join(current));
    return arguments;
  }

  /** Where the author's text has the character first, or -1. */
  public static int indexOf(Value value, char wanted) {
    int offset = 0;
    for (int i = 0; i < value.partCount(); i++) {
      Value part = value.part(i);
      int at = part.origin() == Origin.AUTHOR ? find(part.text(), wanted, 0) : -1;
      if (at >= 0) {
        return offset + at;
      }
      offset += part.text().length();
    }
    return -1;
  }

  private static boolean isBlank(List<Value> parts) {
    for (Value part : parts) {
      if (!part.text().isBlank()) {
        return false;
      }
    }
    return true;
  }

  private static int find(String text, char separator, int from) {
    int at = text.indexOf(separator, from);
    while (at >= 0 && isOrdinary(text, at)) {
      at = text.indexOf(separator, at + 1);
    }
    return at;
  }

  private static boolean isOrdinary(String text, int at) {
    return switch (text.charAt(at)) {
      case '&' ->
          Html.entityLength(text, at) > 0
              && ENTITY.matcher(text).region(at, text.length()).lookingAt();
      case '#' -> at > 0 && text.charAt(at - 1) == '&';
      default -> at > 0 && text.charAt(at - 1) == '\\';
    };
  }

  /** Stored text may be a link's syntax, but the signs that would begin its tags stay data. */
  private static Value piece(String text, char separator, Origin origin, boolean isStored) {
    Value piece = unescaped(text, separator, origin);
    if (!isStored || text.indexOf('<') < 0) {
      return piece;
    }
    return Value.join(
        Arrays.stream(piece.text().split("(?=<)|(?<=<)"))
            .map(run -> run.equals("<") ? Value.stored(run) : Value.author(run))
            .toList());
  }

  private static Value unescaped(String text, char separator, Origin origin) {
    boolean hasEscapes = separator != '&' && text.indexOf('\\') >= 0;
    return Value.of(
        hasEscapes ? text.replace("\\" + separator, String.valueOf(separator)) : text, origin);
  }
}
