package qfq.form.element;

import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import qfq.form.key.Keys;
import qfq.sql.Column;
import qfq.store.Check;
import qfq.store.SanitizeClass;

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

  static String message(Check check, ElementSpec spec) {
    String own = spec.parameters().text("data-pattern-error");
    if (!own.isEmpty()) {
      return own;
    }
    return switch (check.name()) {
      case "digit" -> "Please use digits only.";
      case "numerical" -> "Please enter a number.";
      case "email" -> "Please enter an email address.";
      case "alnumx" -> "Please use only letters, digits, spaces and @ - _ . , ; : / ( )";
      case "allbut" -> "Please do not use [ ] { } % \\ #";
      default -> "Please match the requested format.";
    };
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
