package qfq.template.html;

/** Follows markup as a browser's tokenizer will, to know where the next value would land. */
final class HtmlState {
  /** The places that need different escaping, and the steps between them. */
  enum Place {
    TEXT,
    AFTER_LESS_THAN,
    TAG_NAME,
    IN_TAG,
    ATTRIBUTE_NAME,
    BEFORE_VALUE,
    QUOTED_VALUE,
    BARE_VALUE,
    COMMENT,
    SCRIPT,
    STYLE
  }

  private static final int LONGEST_NAME = 16;

  private final StringBuilder tag = new StringBuilder();
  private final StringBuilder attribute = new StringBuilder();
  private Place place = Place.TEXT;
  private ScriptState script = new ScriptState();
  private char quote;
  private final StringBuilder valueStart = new StringBuilder();
  private boolean inQuery;
  private boolean inParameterValue;
  private int endMatched;

  HtmlState copy() {
    HtmlState copy = new HtmlState();
    copy.tag.append(tag);
    copy.attribute.append(attribute);
    copy.place = place;
    copy.script = script.copy();
    copy.quote = quote;
    copy.valueStart.append(valueStart);
    copy.inQuery = inQuery;
    copy.inParameterValue = inParameterValue;
    return copy;
  }

  Place place() {
    return place;
  }

  ScriptState script() {
    return script;
  }

  boolean isTag(String name) {
    return name.contentEquals(tag);
  }

  String attribute() {
    return attribute.toString();
  }

  /** The first characters of the attribute's value, as far as they are written. */
  String valueStart() {
    return valueStart.toString();
  }

  /** Whether the attribute's value, read as a URL, is at the value of one of its parameters. */
  boolean isInParameterValue() {
    return inParameterValue;
  }

  /** What ends the open construct, so that what follows is read as ordinary markup. */
  String closer() {
    return switch (place) {
      case TEXT, AFTER_LESS_THAN -> "";
      case QUOTED_VALUE -> quote + ">";
      case COMMENT -> "-->";
      case SCRIPT -> "</script>";
      case STYLE -> "</style>";
      default -> ">";
    };
  }

  static boolean endsName(char c) {
    return c <= ' ' || c == '>' || c == '/';
  }

  void read(char c) {
    place =
        switch (place) {
          case TEXT -> c == '<' ? Place.AFTER_LESS_THAN : place;
          case AFTER_LESS_THAN -> afterLessThan(c);
          case TAG_NAME -> tagName(c);
          case IN_TAG, ATTRIBUTE_NAME -> betweenValues(c);
          case BEFORE_VALUE -> beforeValue(c);
          case QUOTED_VALUE -> c == quote ? Place.IN_TAG : inValue(c, place);
          case BARE_VALUE -> c == '>' ? endOfTag() : c <= ' ' ? Place.IN_TAG : inValue(c, place);
          case COMMENT -> {
            boolean ends = c == '>' && endMatched >= 2;
            endMatched = c == '-' ? endMatched + 1 : 0;
            yield ends ? Place.TEXT : place;
          }
          case SCRIPT -> {
            script.read(c);
            yield rawText(c, "</script");
          }
          case STYLE -> rawText(c, "</style");
        };
  }

  private Place afterLessThan(char c) {
    if (c == '/' || c == '!' || (c < 128 && Character.isLetter(c))) {
      tag.setLength(0);
      return append(tag, c, Place.TAG_NAME);
    }
    return c == '<' ? place : Place.TEXT;
  }

  private Place tagName(char c) {
    if (endsName(c)) {
      return c == '>' ? endOfTag() : Place.IN_TAG;
    }
    append(tag, c, place);
    endMatched = 2;
    return isTag("!--") ? Place.COMMENT : place;
  }

  private Place betweenValues(char c) {
    if (c == '=') {
      valueStart.setLength(0);
      inQuery = false;
      inParameterValue = false;
      return Place.BEFORE_VALUE;
    }
    if (endsName(c)) {
      return c == '>' ? endOfTag() : Place.IN_TAG;
    }
    if (place == Place.IN_TAG) {
      attribute.setLength(0);
    }
    return append(attribute, c, Place.ATTRIBUTE_NAME);
  }

  private Place beforeValue(char c) {
    if (c == '"' || c == '\'') {
      quote = c;
      return Place.QUOTED_VALUE;
    }
    return c == '>' ? endOfTag() : c <= ' ' ? place : inValue(c, Place.BARE_VALUE);
  }

  private Place inValue(char c, Place next) {
    inQuery |= c == '?';
    inParameterValue = inQuery && (c == '=' || (inParameterValue && c != '&' && c != '#'));
    return c <= ' ' && valueStart.isEmpty() ? next : append(valueStart, c, next);
  }

  private Place endOfTag() {
    endMatched = 0;
    if (isTag("script")) {
      script = new ScriptState();
      return Place.SCRIPT;
    }
    return isTag("style") ? Place.STYLE : Place.TEXT;
  }

  private Place rawText(char c, String end) {
    endMatched =
        Character.toLowerCase(c) == end.charAt(endMatched) ? endMatched + 1 : c == '<' ? 1 : 0;
    if (endMatched < end.length()) {
      return place;
    }
    tag.setLength(0);
    return Place.IN_TAG;
  }

  private static Place append(StringBuilder name, char c, Place next) {
    if (name.length() < LONGEST_NAME) {
      name.append(Character.toLowerCase(c));
    }
    return next;
  }
}
