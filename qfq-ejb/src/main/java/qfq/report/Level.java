package qfq.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Spelling;
import qfq.report.column.FunctionCall;
import qfq.report.twig.Twig;
import qfq.template.SqlTemplate;
import qfq.template.Template;

/**
 * One query of a report, with its wrappers and the levels below it. Immutable.
 *
 * @param references the names by which variables reach it: {@code 10.20}, or {@code people}
 * @param rowBegins {@code rbeg} for odd and for even rows
 * @param unwrapped the columns of {@code fskipwrap}, counted from 1
 */
record Level(
    List<String> references,
    SqlTemplate sql,
    Optional<SqlTemplate> altSql,
    Map<Keyword, Template> wrappers,
    List<Template> rowBegins,
    Template database,
    Template content,
    Set<Integer> unwrapped,
    Optional<FunctionCall> function,
    Optional<Twig> twig,
    List<Level> children) {

  /** What becomes of a level's output. */
  enum Content {
    SHOW("show"),
    HIDE("hide"),
    HIDE_LEVEL("hideLevel"),
    STORE("store");

    private final String word;

    Content(String word) {
      this.word = word;
    }

    static Content of(String word, Position position) {
      if (word.isEmpty()) {
        return SHOW;
      }
      List<String> words = Arrays.stream(values()).map(content -> content.word).toList();
      if (!words.contains(word)) {
        throw new DefinitionException(position, Spelling.unknown("content mode", word, words));
      }
      return values()[words.indexOf(word)];
    }
  }
}
