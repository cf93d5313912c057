package qfq.form.element;

import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import qfq.form.key.Keys;
import qfq.form.language.Phrase;
import qfq.sql.Column;
import qfq.sql.type.ColumnType;
import qfq.sql.type.IntegerType;
import qfq.sql.type.NumberType;
import qfq.sql.type.TextType;
import qfq.store.Check;
import qfq.store.SanitizeClass;
import qfq.template.Evaluator;

/** Turns an element's {@code checkType} into a check, and says what that check wants. */
final class ValueCheck {
  private static final Check SIGNED = new Check("numerical", Pattern.compile("[\\-+]?[0-9]*"));
  private static final Check WITH_EXPONENT =
      new Check("numerical", Pattern.compile("[0-9.eE\\-+]*"));

  private ValueCheck() {}

  static boolean isOwn(ElementSpec spec) {
    String name = spec.columns().text("checkType");
    return name.equals("pattern") || SanitizeClass.of(name).isPresent();
  }

  static Check of(ElementSpec spec) {
    Keys columns = spec.columns();
    String name = columns.text("checkType");
    if (!name.equals("pattern")) {
      return SanitizeClass.of(name).map(SanitizeClass::check).orElseGet(() -> automatic(spec));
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
          case "numerical" -> check.equals(SIGNED) ? Phrase.WHOLE_NUMBER : Phrase.NUMBER;
          case "email" -> Phrase.EMAIL;
          case "alnumx" -> Phrase.ALNUMX;
          case "allbut" -> Phrase.ALLBUT;
          default -> Phrase.PATTERN;
        };
    return spec.message("data-pattern-error", phrase.in(evaluator), evaluator);
  }

  private static Check automatic(ElementSpec spec) {
    ColumnType type = spec.column().map(Column::family).orElse(TextType.ANY);
    if (type instanceof IntegerType integer && !integer.unsigned()) {
      return SIGNED;
    }
    if (type instanceof NumberType) {
      return spec.columnIs(Column.Kind.DECIMAL) ? WITH_EXPONENT : SanitizeClass.DIGIT.check();
    }
    // The items of a choice are checked against what was offered, and other types check themselves.
    boolean freeText = spec.columns().text("type").equals("text") && type instanceof TextType;
    return (freeText && !TextControl.encodes(spec) ? SanitizeClass.ALNUMX : SanitizeClass.ALL)
        .check();
  }
}
