package qfq.report.column;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import qfq.error.Position;
import qfq.store.Value;
import qfq.template.Scope;
import qfq.text.Html;

/**
 * {@code _XLS}, {@code _XLSs}, {@code _XLSb}, {@code _XLSn}, {@code _XLSd}: one command for a
 * workbook.
 */
record SheetColumn(String command) implements SpecialColumn {
  @Override
  public Value render(Value value, Scope scope, Position position) {
    if (command.isEmpty()) {
      return Value.join(List.of(value, Value.author("\n")));
    }
    String text = Html.decodeStored(value.text());
    // In Base64, a line break in the value cannot begin another command.
    boolean encodes = command.equals("b") || text.chars().anyMatch(c -> c < ' ');
    return Value.rendered(
        (encodes
                ? "b=" + Base64.getEncoder().encodeToString(text.getBytes(UTF_8))
                : command + "=" + Html.encode(text))
            + "\n");
  }

  @Override
  public boolean takesArguments() {
    return command.isEmpty();
  }
}
