package qfq.app;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Cuts the text of an SQL script into statements, and those into code, strings and comments. */
final class SqlScript {
  private static final Pattern DELIMITER = Pattern.compile("(?i)DELIMITER[ \\t]+(\\S+)");

  /** A quoted name is code, and so is the inside of a versioned comment. */
  enum Kind {
    CODE,
    STRING,
    /** Comments, the delimiter and its declaration, and the space before a statement. */
    BETWEEN
  }

  record Piece(Kind kind, String text) {}

  /** A statement with the comments before it. Its pieces give its text back exactly. */
  record Statement(List<Piece> pieces, boolean terminated) {
    /** Whether it has code that no delimiter follows. */
    boolean isOpen() {
      return !terminated && !head().isEmpty();
    }

    /** The statement's beginning, without comments and the marks of versioned ones. */
    String head() {
      StringBuilder head = new StringBuilder();
      for (Piece piece : pieces) {
        if (head.length() < 300) {
          String text = piece.kind == Kind.BETWEEN ? " " : piece.text;
          head.append(text, 0, Math.min(300, text.length()));
        }
      }
      return head.toString().replaceAll("/\\*M?![0-9]*|\\*/", " ").strip();
    }
  }

  private final String text;
  private List<Piece> pieces = new ArrayList<>();
  private String delimiter = ";";
  private boolean begun;
  private boolean ended;
  private int taken;

  private SqlScript(String text) {
    this.text = text;
  }

  /** One at a time, because the pieces of a whole dump would take many times its size. */
  static Stream<Statement> statements(String text) {
    SqlScript script = new SqlScript(text);
    return Stream.generate(script::next).takeWhile(statement -> !statement.pieces.isEmpty());
  }

  private Statement next() {
    pieces = new ArrayList<>();
    begun = false;
    ended = false;
    int at = taken;
    while (at < text.length() && !ended) {
      at = step(at);
    }
    if (taken < at) {
      take(Kind.BETWEEN, at, at);
    }
    return new Statement(pieces, ended);
  }

  private int step(int at) {
    char c = text.charAt(at);
    if (c == '#' || (text.startsWith("--", at) && isSpace(at + 2))) {
      return take(Kind.BETWEEN, at, after("\n", at));
    }
    if (text.startsWith("/*", at) && !isCodeInComment(at + 2)) {
      return take(Kind.BETWEEN, at, after("*/", at + 2));
    }
    if (text.startsWith(delimiter, at)) {
      ended = true;
      return take(Kind.BETWEEN, at, at + delimiter.length());
    }
    if (!begun) {
      Matcher declared = DELIMITER.matcher(text).region(at, text.length());
      if (declared.lookingAt()) {
        delimiter = declared.group(1);
        return take(Kind.BETWEEN, at, declared.end());
      }
      if (isSpace(at)) {
        return take(Kind.BETWEEN, at, at + 1);
      }
    }
    begun = true;
    return switch (c) {
      case '\'', '"' -> take(Kind.STRING, at, endOfString(at));
      case '`' -> after("`", at + 1);
      default -> at + 1;
    };
  }

  /** Version 999999 holds an order to the command line client, which is no statement. */
  private boolean isCodeInComment(int at) {
    return text.startsWith("!", at) != text.startsWith("M!", at)
        && !text.startsWith("!999999", at)
        && !text.startsWith("M!999999", at);
  }

  private int endOfString(int start) {
    char quote = text.charAt(start);
    int at = start + 1;
    while (at < text.length()) {
      char c = text.charAt(at);
      boolean doubled = c == quote && at + 1 < text.length() && text.charAt(at + 1) == quote;
      if (c == quote && !doubled) {
        return at + 1;
      }
      at += c == '\\' || doubled ? 2 : 1;
    }
    return text.length();
  }

  private int take(Kind kind, int from, int to) {
    if (taken < from) {
      pieces.add(new Piece(Kind.CODE, text.substring(taken, from)));
    }
    pieces.add(new Piece(kind, text.substring(from, to)));
    taken = to;
    return to;
  }

  private int after(String end, int from) {
    int found = text.indexOf(end, from);
    return found < 0 ? text.length() : found + end.length();
  }

  private boolean isSpace(int at) {
    return at >= text.length() || text.charAt(at) <= ' ';
  }
}
