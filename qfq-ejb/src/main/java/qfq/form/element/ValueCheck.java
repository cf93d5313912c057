package qfq.form.element;

import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import qfq.form.key.Keys;
import qfq.form.language.Phrase;
import qfq.sql.Column;
import qfq.store.Check;
import qfq.store.SanitizeClass;
import qfq.template.Evaluator;

/** Turns an element's {@code checkType} into a check, and says what that check wants. */
final class ValueCheck {
  private ValueCheck() {}

  static Check of(ElementSpec spec) {
    Keys columns = spec.columns();
    String name = columns.text("checkType");
    if (!name.equals("pattern")) {
      return SanitizeClass.of(name).orElseGet(() -> automatic(spec)).check();
    }
    if (columns.text("checkPattern").isEmpty()) {
      throw columns.mistake("checkType", "the checkType \"pattern\" needs a checkPattern.");
    }
    try {
      return new Check(name, Pattern.compile(columns.text("checkPattern")));
    } catch (PatternSyntaxException e) {
      throw columns.mistake(
          "checkPattern", "not a regular expression: " + e.getDescription() + ".");
    }
  }

  static String message(Check check, ElementSpec spec, Evaluator evaluator) {
    Phrase phrase =
        switch (check.name()) {
          case "digit" -> Phrase.DIGITS;
          case "numerical" -> Phrase.NUMBER;
          case "email" -> Phrase.EMAIL;
          case "alnumx" -> Phrase.ALNUMX;
          case "allbut" -> Phrase.ALLBUT;
          default -> Phrase.PATTERN;
        };
    return spec.message("data-pattern-error", phrase.in(evaluator), evaluator);
  }

  private static SanitizeClass automatic(ElementSpec spec) {
    if (spec.columnIs(Column.Kind.INTEGER) || spec.columnIs(Column.Kind.BIT)) {
      return SanitizeClass.DIGIT;
    }
    if (spec.columnIs(Column.Kind.DECIMAL)) {
      return SanitizeClass.NUMERICAL;
    }
    // The items of a choice are checked against what was offered, whatever their characters.
    boolean freeText = spec.columns().text("type").equals("text");
    return freeText && !TextControl.encodes(spec) ? SanitizeClass.ALNUMX : SanitizeClass.ALL;
  }
}
