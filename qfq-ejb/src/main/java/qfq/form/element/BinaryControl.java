package qfq.form.element;

import java.util.List;
import java.util.Map;
import qfq.form.language.Phrase;
import qfq.sql.type.Bytes;
import qfq.template.Evaluator;

/** A text element on a column of bytes. A browser only shows them; REST writes them in base64. */
final class BinaryControl implements Control {
  private static final int MOST_BYTES_SHOWN = 64;

  @Override
  public Widget show(String stored, boolean isNewRecord, Evaluator evaluator) {
    int length = Bytes.of(stored).length;
    String text =
        Bytes.isHex(stored) && length > MOST_BYTES_SHOWN
            ? Phrase.BYTES.in(evaluator, length)
            : stored;
    return new Widget(text.contains("\n") ? "textarea" : "text", text, List.of(), Map.of());
  }

  @Override
  public String accept(List<String> typed, String stored, Evaluator evaluator) {
    return unchecked(typed);
  }

  @Override
  public String unchecked(List<String> typed) {
    return typed.isEmpty() ? "" : typed.get(typed.size() - 1);
  }

  @Override
  public boolean holdsBytes() {
    return true;
  }
}
