package qfq.template.sql;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import qfq.error.DefinitionException;
import qfq.error.Position;

/** Reads the author's SQL as MariaDB will: its quotes, backticks and comments. */
final class SqlLexer {
  /** Stands in the text for a variable. Only its position counts, so the author may use it too. */
  static final char HOLE = '?';

  private final String sql;
  private final StringBuilder plainSpaces;
  private final BitSet holes;
  private final Position position;
  private final List<SqlToken> tokens = new ArrayList<>();
  private final List<Slot> slots = new ArrayList<>();
  private int at;
  private boolean inExecutableComment;

  SqlLexer(String sql, BitSet holes, Position position) {
    this.sql = sql;
    this.plainSpaces = new StringBuilder(sql);
    this.holes = holes;
    this.position = position;
    while (at < sql.length()) {
      next();
    }
  }

  /** The statement with an ordinary space for each no-break space outside quotes. */
  String text() {
    return plainSpaces.toString();
  }

  List<SqlToken> tokens() {
    return tokens;
  }

  List<Slot> slots() {
    return slots;
  }

  private void next() {
    int start = at;
    int firstHole = slots.size();
    char c = sql.charAt(at);
    SqlToken.Type type;
    if (holes.get(at)) {
      step(Slot.BARE);
      type = SqlToken.Type.HOLE;
    } else if (skipSpaceOrComment()) {
      return;
    } else if (c == '\'' || c == '"') {
      quoted(c == '"' ? Slot.DOUBLE_QUOTED : Slot.SINGLE_QUOTED);
      type = SqlToken.Type.STRING;
    } else if (c == '`') {
      quoted(Slot.BACKTICKED);
      type = SqlToken.Type.QUOTED_NAME;
    } else if (c == '@' || isWordCharacter(c)) {
      do {
        at++;
      } while (at < sql.length() && isWordCharacter(sql.charAt(at)));
      type = c == '@' ? SqlToken.Type.USER_VARIABLE : SqlToken.Type.WORD;
    } else {
      at += sql.startsWith(":=", at) || sql.startsWith("||", at) ? 2 : 1;
      type = SqlToken.Type.SYMBOL;
    }
    String text =
        type == SqlToken.Type.STRING || type == SqlToken.Type.QUOTED_NAME
            ? sql.substring(start + 1, at - 1)
            : sql.substring(start, at);
    boolean isSyntax = type == SqlToken.Type.WORD || type == SqlToken.Type.SYMBOL;
    String keyword = isSyntax ? text.toUpperCase(Locale.ROOT) : "";
    tokens.add(new SqlToken(type, text, keyword, start, at, firstHole, slots.size()));
  }

  private boolean skipSpaceOrComment() {
    if (sql.charAt(at) <= ' ') {
      at++;
    } else if (sql.charAt(at) == '\u00A0') {
      // MariaDB would read it as a letter. It comes from web pages and word processors.
      plainSpaces.setCharAt(at++, ' ');
    } else if (sql.startsWith("/*!", at) || sql.startsWith("/*M!", at)) {
      inExecutableComment = true;
      at = sql.indexOf('!', at) + 1;
    } else if (inExecutableComment && sql.startsWith("*/", at)) {
      inExecutableComment = false;
      at += 2;
    } else if (sql.startsWith("/*", at)) {
      at += 2;
      comment("*/");
    } else if (sql.charAt(at) == '#'
        || (sql.startsWith("--", at) && (at + 2 == sql.length() || sql.charAt(at + 2) <= ' '))) {
      comment("\n");
    } else {
      return false;
    }
    return true;
  }

  private void comment(String end) {
    while (at < sql.length() && !sql.startsWith(end, at)) {
      step(Slot.COMMENT);
    }
    at = Math.min(sql.length(), at + end.length());
  }

  private void quoted(Slot slot) {
    int start = at++;
    while (at < sql.length()) {
      char c = sql.charAt(at);
      boolean doubled = at + 1 < sql.length() && sql.charAt(at + 1) == slot.quote();
      if (c == '\\' && slot != Slot.BACKTICKED) {
        if (holes.get(at + 1)) {
          throw new DefinitionException(
              position, "a backslash stands right before a variable. Write it as two backslashes.");
        }
        at += 2;
      } else if (c != slot.quote()) {
        step(slot);
      } else if (doubled) {
        at += 2;
      } else {
        at++;
        return;
      }
    }
    String opening = sql.substring(start, Math.min(sql.length(), start + 30));
    throw new DefinitionException(position, "a quote in the SQL is not closed: " + opening);
  }

  private void step(Slot slot) {
    if (holes.get(at++)) {
      if (inExecutableComment) {
        // The server's version decides whether it reads the comment as code or skips it.
        throw new DefinitionException(position, "a variable cannot stand inside /*! ... */.");
      }
      slots.add(slot);
    }
  }

  private static boolean isWordCharacter(char c) {
    return c == '_' || c == '$' || (c >= 128 && c != '\u00A0') || Character.isLetterOrDigit(c);
  }
}
