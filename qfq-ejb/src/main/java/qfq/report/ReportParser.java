package qfq.report;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Spelling;

/** Sorts the lines of a report into levels and their keywords. */
final class ReportParser {
  private static final String LABEL = "[\\p{L}0-9_][\\p{L}0-9_-]*+";
  private static final String PATH = LABEL + "(?:\\." + LABEL + ")*+";
  private static final Pattern ASSIGNMENT =
      Pattern.compile("(" + PATH + ")[\\s\\u00A0]*+=[\\s\\u00A0]*+(.*)", Pattern.DOTALL);
  private static final Pattern NUMBERS = Pattern.compile("[0-9]++(?:\\.[0-9]++)*+");
  private static final Pattern LONE_PATH = Pattern.compile(PATH);

  private record Block(LevelDraft level, Position opened) {}

  private final List<ReportLine> lines;
  private final String opener;
  private final String closer;
  private final Pattern blockStart;
  private final LevelDraft root;
  private final Deque<Block> blocks = new ArrayDeque<>();
  private final Set<String> levelNames = new HashSet<>();
  private @Nullable OpenValue open;

  ReportParser(String text, Position start) {
    char brace = ReportLine.openerOf(text);
    lines = ReportLine.of(text, start);
    opener = String.valueOf(brace);
    closer = String.valueOf(ReportLine.closerOf(brace));
    blockStart = Pattern.compile("(" + PATH + ")?+\\s*+" + Pattern.quote(opener));
    root = new LevelDraft(start, 0);
  }

  Report parse() {
    lines.forEach(this::noteLevelName);
    int next = 0;
    while (next < lines.size()) {
      ReportLine line = lines.get(next++);
      Matcher block = blockStart.matcher(line.text());
      if (block.matches()) {
        openBlock(Objects.requireNonNullElse(block.group(1), ""), line);
      } else if (next < lines.size() && lines.get(next).text().equals(opener) && isLabel(line)) {
        openBlock(line.text(), line);
        next++;
      } else if (line.text().equals(closer)) {
        closeBlock(line);
      } else if (!startValue(line)) {
        continueValue(line);
      }
    }
    closeValue();
    if (!blocks.isEmpty()) {
      throw new DefinitionException(
          blocks.element().opened(),
          "this level is not closed. Its " + closer + " needs a line of its own.");
    }
    return root.toReport();
  }

  /** Tells {@code people.head = ...} from SQL such as {@code p.head = ...}. */
  private void noteLevelName(ReportLine line) {
    Matcher block = blockStart.matcher(line.text());
    Matcher assignment = ASSIGNMENT.matcher(line.text());
    if (block.matches() && block.group(1) != null) {
      levelNames.add(firstLabel(block.group(1)));
    } else if (assignment.matches() && assignment.group(1).matches(".*\\.(sql|function)")) {
      levelNames.add(firstLabel(assignment.group(1)));
    }
  }

  private boolean isLabel(ReportLine line) {
    return open == null
        ? LONE_PATH.matcher(line.text()).matches()
        : NUMBERS.matcher(line.text()).matches();
  }

  private void openBlock(String path, ReportLine line) {
    closeValue();
    blocks.push(new Block(current().child(path, line.position()), line.position()));
  }

  private void closeBlock(ReportLine line) {
    closeValue();
    if (blocks.poll() == null) {
      throw new DefinitionException(
          line.position(), "this " + closer + " closes no level." + otherBracesHint());
    }
  }

  private boolean startValue(ReportLine line) {
    Matcher assignment = ASSIGNMENT.matcher(line.text());
    if (!assignment.matches()) {
      return false;
    }
    String key = assignment.group(1);
    int dot = key.lastIndexOf('.');
    String word = key.substring(dot + 1);
    if (open != null && continuesValue(open, key, word, line)) {
      return false;
    }
    Keyword keyword = Keyword.of(word).orElseThrow(() -> unknown(word, line));
    closeValue();
    LevelDraft level =
        dot < 0 ? current() : current().child(key.substring(0, dot), line.position());
    if (level.isRoot()
        ? keyword.place().compareTo(Keyword.Place.LEVEL) >= 0
        : keyword.place() == Keyword.Place.ROOT) {
      throw new DefinitionException(
          line.position(),
          level.isRoot()
              ? "\"%s\" belongs to a level. Write 10.%1$s, or put it inside 10 %s ... %s."
                  .formatted(word, opener, closer)
              : "\"" + word + "\" belongs to the whole report. Put it outside the levels.");
    }
    open = new OpenValue(level, keyword, line, assignment.group(2));
    return true;
  }

  private boolean continuesValue(OpenValue value, String key, String word, ReportLine line) {
    String first = firstLabel(key);
    boolean dotted = !key.equals(word);
    if (NUMBERS.matcher(word).matches()) {
      return true;
    }
    if (dotted && NUMBERS.matcher(first).matches()) {
      return false;
    }
    if (value.isUnfinishedSql() || (dotted && !levelNames.contains(first))) {
      return true;
    }
    // Scripts and markup assign to short words such as r and form too.
    boolean known =
        Keyword.of(word)
            .map(keyword -> keyword.place() != Keyword.Place.ROOT || current().isRoot())
            .orElse(Keyword.UNSUPPORTED.contains(word));
    return !known && !value.looksLikeKeywordLine(word, line);
  }

  private void continueValue(ReportLine line) {
    if (open == null) {
      throw new DefinitionException(
          line.position(),
          "expected a line such as \"10.sql = ...\", but found \""
              + line.text()
              + "\"."
              + otherBracesHint());
    }
    open.append(line.text(), line);
  }

  private void closeValue() {
    if (open != null) {
      open.close();
      open = null;
    }
  }

  private LevelDraft current() {
    return blocks.isEmpty() ? root : blocks.element().level();
  }

  private String otherBracesHint() {
    return opener.equals("{")
        ? " If braces belong to a script or a style, begin the report with the line \"# <\" and nest with < and >."
        : "";
  }

  private static String firstLabel(String path) {
    return path.split("\\.", 2)[0];
  }

  private static DefinitionException unknown(String word, ReportLine line) {
    return new DefinitionException(
        line.position(),
        Keyword.UNSUPPORTED.contains(word)
            ? "the keyword \"" + word + "\" is not supported."
            : Spelling.unknown("keyword", word, Keyword.WORDS));
  }
}
