package qfq.report;

import java.util.regex.Pattern;
import qfq.error.Spelling;
import qfq.text.SourceText;

/** The value of a keyword, which further lines may still continue. */
final class OpenValue {
  private static final Pattern UNFINISHED_SQL =
      Pattern.compile(
          "(?i)(?:[,(=]|\\b(?:SELECT|SET|WHERE|AND|OR|XOR|NOT|ON|HAVING|WHEN|THEN|ELSE|BY|UPDATE|CASE))$");
  private static final int TAIL = 12;

  private final LevelDraft level;
  private final Keyword keyword;
  private final int indent;
  private final SourceText.Builder text;
  private String lastLine = "";
  private boolean joinsTightly;

  OpenValue(LevelDraft level, Keyword keyword, ReportLine line, String firstPart) {
    this.level = level;
    this.keyword = keyword;
    this.indent = line.indent();
    this.text = new SourceText.Builder(line.position());
    append(firstPart.strip(), line);
  }

  void append(String part, ReportLine line) {
    String glue = joinsTightly || text.isEmpty() ? "" : " ";
    joinsTightly = part.endsWith("\\");
    lastLine = joinsTightly ? part.substring(0, part.length() - 1).stripTrailing() : part;
    text.append(glue + lastLine, line.position().line());
  }

  /**
   * Whether the SQL so far needs more, so that a line such as {@code content = 1} belongs to it.
   */
  boolean isUnfinishedSql() {
    return keyword.isSql()
        && UNFINISHED_SQL.matcher(lastLine.substring(Math.max(0, lastLine.length() - TAIL))).find();
  }

  /** Whether a line {@code word = ...} with an unknown word is more likely a slip than text. */
  boolean looksLikeKeywordLine(String word, ReportLine line) {
    if (keyword.place() != Keyword.Place.WRAPPER && keyword != Keyword.TWIG) {
      return !keyword.isSql()
          || line.indent() <= indent
          || Spelling.closest(word, Keyword.WORDS).isPresent();
    }
    return line.indent() == indent
        && word.length() > 2
        && Spelling.closest(word, Keyword.WORDS).isPresent();
  }

  void close() {
    SourceText value = text.build();
    String joined = value.text();
    boolean quoted =
        joined.length() > 1
            && (joined.charAt(0) == '\'' || joined.charAt(0) == '"')
            && joined.charAt(joined.length() - 1) == joined.charAt(0);
    level.set(keyword, quoted ? value.substring(1, joined.length() - 1) : value);
  }
}
