package qfq.form.element;

import java.util.List;
import java.util.Map;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.form.language.Phrase;
import qfq.template.Evaluator;
import qfq.text.Html;

/** A pill, a fieldset, a template group or one of its copies. */
final class ContainerControl implements Control {
  static final List<ParameterKey> PILL_KEYS =
      ParameterKey.declare("maxVisiblePill: As the form's key.");
  static final List<ParameterKey> FIELDSET_KEYS =
      ParameterKey.declare(
          "fieldsetClass: The classes of the fieldset; the form's key by default.");
  static final List<ParameterKey> GROUP_KEYS =
      ParameterKey.declare(
          """
      tgAddClass: The classes of the button that adds a copy.
      tgAddText: Its text, as markup.
      tgRemoveClass: The classes of the button that removes a copy.
      tgRemoveText: Its text, as markup.
      tgClass: The classes of each copy.
      """);

  private final ElementSpec spec;
  private final int visiblePills;

  ContainerControl(ElementSpec spec) {
    this.spec = spec;
    visiblePills = spec.inheriting("maxVisiblePill").number("maxVisiblePill");
  }

  @Override
  public Widget show(String stored, boolean isNewRecord, Evaluator evaluator) {
    Keys parameters = spec.parameters();
    if (!spec.type().equals("templateGroup")) {
      return new Widget(
          spec.type(),
          "",
          List.of(),
          Map.of(
              "class",
              spec.inheriting("fieldsetClass").text("fieldsetClass"),
              "visible",
              String.valueOf(visiblePills)));
    }
    boolean isCopy = spec.copy() > 0;
    String button = isCopy ? "tgRemove" : "tgAdd";
    String text = evaluator.html(parameters.template(button + "Text"));
    String builtIn = (isCopy ? Phrase.REMOVE : Phrase.ADD).in(evaluator);
    // A button that shows only an icon still needs a name.
    String markup =
        text.isEmpty()
            ? builtIn
            : text
                + (Html.plain(text).isEmpty()
                    ? "<span class=\"visually-hidden\">" + builtIn + "</span>"
                    : "");
    return new Widget(
        isCopy ? "copy" : "templateGroup",
        spec.copy() == 1 ? "" : markup,
        List.of(),
        Map.of(
            "class",
            parameters.text("tgClass"),
            "button",
            parameters.text(button + "Class", "btn btn-default")));
  }

  @Override
  public boolean takesInput() {
    return false;
  }
}
