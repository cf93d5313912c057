package qfq.form.record;

import java.util.List;
import java.util.stream.Stream;
import qfq.error.DefinitionException;
import qfq.error.Spelling;
import qfq.form.definition.Form;
import qfq.store.StoreKind;
import qfq.store.Stores;
import qfq.template.Evaluator;
import qfq.template.Template;

/** {@code formModeGlobal}: a mode for all elements at once. */
public enum GlobalMode {
  NONE,
  READONLY,
  REQUIRED_OFF,
  REQUIRED_OFF_BUT_MARK;

  private static final String KEY = "formModeGlobal";
  private static final List<String> WORDS =
      List.of("", "readonly", "requiredOff", "requiredOffButMark");

  static GlobalMode of(Form form, Evaluator evaluator) {
    Stores stores = evaluator.scope().visit().stores();
    Template own = form.parameters().template(form.parameters().has(KEY) ? KEY : "mode");
    String word =
        Stream.of(stores.text(StoreKind.SIP, KEY), stores.text(StoreKind.USER, KEY))
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElseGet(() -> evaluator.text(own))
            .strip();
    return switch (word) {
      case "" -> NONE;
      case "readonly" -> READONLY;
      case "requiredOff" -> REQUIRED_OFF;
      case "requiredOffButMark" -> REQUIRED_OFF_BUT_MARK;
      default -> throw new DefinitionException(own.position(), Spelling.unknown(KEY, word, WORDS));
    };
  }

  public boolean enforcesRequired() {
    return this == NONE;
  }
}
