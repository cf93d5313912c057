package qfq.form.load;

import java.util.LinkedHashMap;
import java.util.Map;
import qfq.form.element.Element;
import qfq.form.element.Mode;
import qfq.form.element.Widget;
import qfq.form.key.Keys;
import qfq.form.language.Phrase;
import qfq.form.record.OpenRecord;
import qfq.template.Evaluator;
import qfq.text.Html;

/** The attributes and the buttons that every type of input may have. */
final class Decoration {
  private Decoration() {}

  static Widget apply(Widget widget, Element element, Mode mode, String suffix, OpenRecord open) {
    Evaluator evaluator = open.evaluator();
    Keys columns = element.spec().columns();
    Keys parameters = element.spec().parameters();

    Map<String, String> attributes = new LinkedHashMap<>();
    attributes.put(
        "data-reference",
        (parameters.has("dataReference")
                ? evaluator.text(parameters.template("dataReference"))
                : element.name())
            + suffix);
    attributes.put("title", Html.decodeStored(evaluator.text(columns.template("tooltip"))));
    attributes.put(
        "placeholder", Html.decodeStored(evaluator.text(columns.template("placeholder"))));
    attributes.put(
        "tabindex", columns.text("tabindex").equals("0") ? "" : columns.text("tabindex"));
    attributes.put(
        "data-qfq-autofocus", parameters.has("autofocus") ? parameters.text("autofocus", "1") : "");
    if (mode == Mode.REQUIRED
        && open.globalMode().enforcesRequired()
        && widget.attribute("data-qfq-kept").isEmpty()) {
      attributes.put("data-required-error", element.requiredMessage(evaluator));
    }
    if (element.control().takesInput() && open.isFrozenByInput(element)) {
      attributes.put("data-qfq-sent", "yes");
    }
    if (columns.has("retypeOf")) {
      attributes.put("data-qfq-retype", columns.text("retypeOf") + suffix);
      attributes.put(
          "data-match-error",
          element.spec().message("data-match-error", Phrase.MISMATCH.in(evaluator), evaluator));
    }
    String buttons =
        (parameters.isOn("extraButtonLock") && mode.isWritable()
                ? button("lock", "lock", "", Phrase.UNLOCK.in(evaluator))
                : "")
            + (parameters.isOn("extraButtonPassword")
                ? button("reveal", "eye", "", Phrase.REVEAL.in(evaluator))
                : "");
    if (parameters.has("extraButtonInfo")) {
      String classes =
          parameters.text(
              "extraButtonInfoClass",
              open.form().option("extraButtonInfoClass", open.visit().settings(), ""));
      buttons +=
          button("info", "info-circle", classes, Phrase.INFO.in(evaluator))
              + "<div class=\"qfq-info\" hidden>"
              + evaluator.html(parameters.template("extraButtonInfo"))
              + "</div>";
    }
    return widget.with(attributes, buttons);
  }

  private static String button(String job, String icon, String classes, String title) {
    return "<button type=\"button\" class=\"btn btn-default qfq-extra %s\" data-qfq-extra=\"%s\" aria-pressed=\"false\" title=\"%s\" aria-label=\"%<s\"><span class=\"bi bi-%s\" aria-hidden=\"true\"></span></button>"
        .formatted(Html.escape(classes), job, title, icon);
  }
}
