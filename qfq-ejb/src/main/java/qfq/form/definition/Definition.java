package qfq.form.definition;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import qfq.error.Position;
import qfq.form.key.Keys;
import qfq.text.SourceText;

/** The columns and parameters of a form or an element, in one language. */
record Definition(Keys columns, Keys parameters) {
  // A copy's number, unless it stands in a date format such as %d.%m.%Y or %Y-%m-%d.
  private static final Pattern NUMBER =
      Pattern.compile("(?<!%[mbMc][./ -])%([dD])(?![./ -] ?%[mbMcYy])");

  /**
   * Lays the lines of the slot's column over the columns that they name, and else over the
   * parameters.
   */
  static Definition of(Keys columns, String slot) {
    Keys translated = Keys.ofParameters(columns.source("parameterLanguage" + slot));
    return new Definition(
        columns.with(translated, columns::has),
        Keys.ofParameters(columns.source("parameter")).with(translated, key -> !columns.has(key)));
  }

  Definition numbered(int copy) {
    UnaryOperator<String> fill =
        text ->
            NUMBER
                .matcher(text)
                .replaceAll(mark -> String.valueOf(mark.group(1).equals("d") ? copy : copy - 1));
    return copy == 0 ? this : new Definition(columns.map(fill), parameters.map(fill));
  }

  /** The second input of an element with {@code retype}. */
  Definition retyped() {
    Position position = parameters.source("retype").position();
    Map<String, SourceText> own = new HashMap<>();
    Map.of(
            "name",
            columns.text("name") + "RETYPE",
            "label",
            parameters.text("retypeLabel", columns.text("label")),
            "note",
            parameters.text("retypeNote"),
            "onChange",
            "",
            "clientJs",
            "",
            "value",
            columns.text("value", "{{" + columns.text("name") + ":SRVDE}}"))
        .forEach((key, text) -> own.put(key, SourceText.of(text, position)));
    Keys kept =
        new Keys(Map.of("retypeOf", SourceText.of(columns.text("name"), position)), position);
    return new Definition(
        columns.with(new Keys(own, position), key -> true).with(kept, key -> true),
        new Keys(Map.of(), position)
            .with(
                parameters,
                key ->
                    key.startsWith("data-")
                        || Set.of(
                                "extraButtonPassword",
                                "retypeLabel",
                                "acceptZeroAsRequired",
                                "hideZero")
                            .contains(key)));
  }
}
