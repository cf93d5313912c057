package qfq.template.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import qfq.store.Origin;
import qfq.store.Value;

/**
 * The value of one variable in a statement.
 *
 * @param mayNameColumns whether a list of identifiers may stand in the SQL as it is
 */
public record Argument(Value value, boolean mayNameColumns) {
  private static final String NUMBER = "[-+]?+(?:[0-9]++(?:\\.[0-9]++)?+|\\.[0-9]++)";
  private static final String NAME = "(?:[\\p{L}_][\\p{L}0-9_$]*+|`[\\p{L}0-9_$ -]++`)";
  private static final String SORTED = NAME + "(?:\\." + NAME + "){0,2}+(?: ++(?i:ASC|DESC))?+";
  private static final Pattern NUMBERS = Pattern.compile(NUMBER + "(?: *+, *+" + NUMBER + ")*+");
  private static final Pattern NAMES = Pattern.compile(SORTED + "(?: *+, *+" + SORTED + ")*+");
  private static final Pattern LINK_SYNTAX =
      Pattern.compile("\\||[A-Za-z](?:\\||:(?! ))|[\\w-]*+&?\\w*+=");
  private static final String SYNTAX = "<>\"'&|\\`({;=";

  /** All that {@link Marking} needs to know of a value. */
  record Shape(Origin origin, boolean isMixed, boolean holdsMarkup, boolean holdsBrowserSyntax) {}

  Shape shape() {
    return new Shape(value.origin(), value.isMixed(), holdsMarkup(), holdsBrowserSyntax());
  }

  /** Whether the value stands outside quotes as it is. */
  boolean standsBare() {
    String text = value.text();
    return isDigits(text)
        || NUMBERS.matcher(text).matches()
        || (mayNameColumns && NAMES.matcher(text).matches());
  }

  /** The value as a result gives it back. A number from the browser can do no harm. */
  Value echoed() {
    return value.origin() != Origin.BROWSER
        ? value
        : Value.join(
            value.parts().stream()
                .map(
                    part ->
                        part.origin() == Origin.BROWSER && isDigits(part.text())
                            ? Value.stored(part.text())
                            : part)
                .toList());
  }

  /**
   * A variable's value in the definition of a link, under {@code strictStoredText}. The literals of
   * a computed column are link syntax only if they begin like it. Their markup stays markup.
   */
  public static Value inLink(Value value) {
    Value first = value.part(0);
    boolean hasMarkup = value.text().indexOf('<') >= 0;
    if ((value.isMixed() || hasMarkup)
        && first.origin() == Origin.AUTHOR
        && LINK_SYNTAX.matcher(first.text()).lookingAt()) {
      return value;
    }
    List<Value> parts = new ArrayList<>();
    for (Value part : value.parts()) {
      Origin origin = part.origin();
      if (origin == Origin.AUTHOR) {
        origin = hasMarkup && !part.text().isBlank() ? Origin.RENDERED : Origin.STORED;
      }
      int last = parts.size() - 1;
      boolean continues = last >= 0 && parts.get(last).origin() == origin;
      parts.add(Value.of((continues ? parts.remove(last).text() : "") + part.text(), origin));
    }
    return Value.join(parts);
  }

  private boolean holdsMarkup() {
    return value.isMixed()
        ? value.parts().stream().anyMatch(part -> part.origin() == Origin.RENDERED)
        : value.origin() == Origin.RENDERED;
  }

  /** Whether the browser sent characters that could act as syntax in markup, scripts or links. */
  private boolean holdsBrowserSyntax() {
    return value.origin() == Origin.BROWSER
        && value.parts().stream()
            .filter(part -> part.origin() == Origin.BROWSER)
            .anyMatch(
                part -> part.text().chars().anyMatch(c -> c < '\t' || SYNTAX.indexOf(c) >= 0));
  }

  private static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty();
  }
}
