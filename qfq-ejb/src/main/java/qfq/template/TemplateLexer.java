package qfq.template;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts text at the double braces. Inside the quotes of an SQL variable, none closes it. */
final class TemplateLexer {
  static final List<String> SQL_KEYWORDS =
      List.of(
          "SELECT",
          "INSERT",
          "UPDATE",
          "DELETE",
          "REPLACE",
          "TRUNCATE",
          "SHOW",
          "DESCRIBE",
          "EXPLAIN",
          "SET",
          "CREATE",
          "DROP",
          "ALTER",
          "CALL",
          "WITH");

  private static final Pattern SQL_START =
      Pattern.compile(
          "[\\s!]*+(?:\\[[^\\]]{0,200}+\\])?+[\\s!(]*+(?:"
              + String.join("|", SQL_KEYWORDS)
              + ")(?=[('\"`*@{]|\\s++[^\\s:}])",
          Pattern.CASE_INSENSITIVE);

  /** The kinds of token. */
  enum Type {
    TEXT,
    OPEN,
    OPEN_SQL,
    CLOSE
  }

  record Token(Type type, int start, int end) {}

  /** An open variable. In SQL, {@code until} is what ends the current quote or comment. */
  private static final class Frame {
    private final boolean sql;
    private String until = "";

    Frame(boolean sql) {
      this.sql = sql;
    }
  }

  private final String text;
  private final List<Token> tokens = new ArrayList<>();
  private final Deque<Frame> open = new ArrayDeque<>();
  private int at;
  private int textStart;

  private TemplateLexer(String text) {
    this.text = text;
  }

  static List<Token> tokens(String text) {
    return new TemplateLexer(text).run();
  }

  private List<Token> run() {
    Matcher sqlStart = SQL_START.matcher(text);
    int braceRunEnd = 0;
    while (at < text.length()) {
      Frame frame = open.peek();
      while (braceRunEnd < text.length() && (braceRunEnd < at || text.charAt(braceRunEnd) == '{')) {
        braceRunEnd++;
      }
      // Of an odd number of opening braces, the first is text.
      if (braceRunEnd > at && (braceRunEnd - at) % 2 == 0) {
        boolean sql = sqlStart.region(at + 2, text.length()).lookingAt();
        open.push(new Frame(sql));
        add(sql ? Type.OPEN_SQL : Type.OPEN);
      } else if (frame != null && text.startsWith("}}", at) && !isQuote(frame.until)) {
        open.pop();
        add(Type.CLOSE);
      } else if (frame != null && frame.sql) {
        stepThroughSql(frame);
      } else {
        at++;
      }
    }
    endText(text.length());
    return tokens;
  }

  private void stepThroughSql(Frame frame) {
    char c = text.charAt(at);
    if (!frame.until.isEmpty()) {
      if (c == '\\' && isQuote(frame.until) && !text.startsWith("{{", at + 1)) {
        at++;
      } else if (text.startsWith(frame.until, at)) {
        frame.until = "";
      }
    } else if (isQuote(String.valueOf(c))) {
      frame.until = String.valueOf(c);
    } else if (c == '#' || text.startsWith("-- ", at)) {
      frame.until = "\n";
    } else if (text.startsWith("/*", at)) {
      frame.until = "*/";
    }
    at++;
  }

  private static boolean isQuote(String mark) {
    return mark.equals("'") || mark.equals("\"") || mark.equals("`");
  }

  private void add(Type braces) {
    endText(at);
    tokens.add(new Token(braces, at, at + 2));
    at += 2;
    textStart = at;
  }

  private void endText(int end) {
    if (end > textStart) {
      tokens.add(new Token(Type.TEXT, textStart, end));
    }
  }
}
