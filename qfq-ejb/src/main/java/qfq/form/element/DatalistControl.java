package qfq.form.element;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import qfq.template.Evaluator;
import qfq.text.Html;
import qfq.text.Tokens;

/** A text with the items of a select as suggestions. */
final class DatalistControl implements Control {
  private final Items items;
  private final TextControl text;

  DatalistControl(ElementSpec spec) {
    items = new Items(spec);
    text = new TextControl(spec);
  }

  @Override
  public Widget show(String stored, boolean isNewRecord, Evaluator evaluator) {
    String options =
        items.choices(List.of(), evaluator).stream()
            .map(
                choice ->
                    "<option value=\""
                        + Html.escape(choice.value())
                        + "\">"
                        + choice.label()
                        + "</option>")
            .collect(Collectors.joining());
    String id = "list-" + Tokens.fingerprint(options).substring(0, 12);
    return text.show(stored, isNewRecord, evaluator)
        .with(Map.of("list", id), "<datalist id=\"" + id + "\">" + options + "</datalist>");
  }

  @Override
  public String accept(List<String> typed, String stored, Evaluator evaluator) throws InvalidValue {
    return text.accept(typed, stored, evaluator);
  }

  @Override
  public void checkUntouched(String stored, Evaluator evaluator) throws InvalidValue {
    text.checkUntouched(stored, evaluator);
  }
}
