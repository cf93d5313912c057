package qfq.form.element;

import java.util.List;
import java.util.Locale;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Spelling;

/** Whether a visitor sees an element, and may or must fill it. */
public enum Mode {
  SHOW,
  REQUIRED,
  READONLY,
  HIDDEN;

  private static final List<String> WORDS = List.of("show", "required", "readonly", "hidden");

  static Mode of(String word, Position position) {
    if (word.equals("disabled")) {
      return HIDDEN;
    }
    if (!WORDS.contains(word)) {
      throw new DefinitionException(position, Spelling.unknown("mode", word, WORDS));
    }
    return valueOf(word.toUpperCase(Locale.ROOT));
  }

  public boolean isWritable() {
    return this == SHOW || this == REQUIRED;
  }
}
