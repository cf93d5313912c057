package qfq.form.load;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import qfq.form.definition.Form;
import qfq.form.language.Language;
import qfq.form.language.Phrase;
import qfq.form.record.GlobalMode;
import qfq.form.record.OpenRecord;
import qfq.store.Visit;
import qfq.text.Html;

/**
 * What a form shows around its fields.
 *
 * @param title markup
 * @param buttons by name: save, close, new, delete and submit
 * @param options for the form's scripts
 */
public record Look(
    String title,
    String language,
    Map<String, String> classes,
    Map<String, Button> buttons,
    Map<String, String> options) {
  /** One button; its texts are plain. */
  public record Button(boolean shown, String text, String tooltip, String classes, String icon) {}

  public boolean shows(String button) {
    return Optional.ofNullable(buttons.get(button)).filter(Button::shown).isPresent();
  }

  static Look of(OpenRecord open) {
    Form form = open.form();
    Visit visit = open.visit();
    BinaryOperator<String> option =
        (key, fallback) ->
            form.parameters().has(key) && !form.parameters().text(key).isEmpty()
                ? Html.decodeStored(open.evaluator().text(form.parameters().template(key)))
                : form.option(key, visit.settings(), fallback);
    boolean writable = open.globalMode() != GlobalMode.READONLY;
    Map<String, Button> buttons = new HashMap<>();
    Function<String, Boolean> listed = form.columns().list("showButton")::contains;
    buttons.put(
        "save",
        button(
            "save",
            listed.apply("save") && writable,
            Phrase.SAVE.in(visit),
            "btn btn-primary",
            "check-lg",
            option));
    buttons.put(
        "close",
        button(
            "close",
            listed.apply("close"),
            Phrase.CLOSE.in(visit),
            "btn btn-default",
            "x-lg",
            option));
    buttons.put(
        "new",
        button(
            "new",
            listed.apply("new") && writable && !open.isNew(),
            Phrase.NEW.in(visit),
            "btn btn-default",
            "plus-lg",
            option));
    buttons.put(
        "delete",
        button(
            "delete",
            listed.apply("delete") && writable && !open.isNew(),
            Phrase.DELETE.in(visit),
            "btn btn-default qfq-delete",
            "trash",
            option));
    String submit = open.evaluator().text(form.parameters().template("submitButtonText"));
    buttons.put(
        "submit",
        new Button(
            !submit.isEmpty() && writable, Html.decodeStored(submit), "", "btn btn-primary", ""));
    Map<String, String> options = new TreeMap<>();
    Stream.of(
            "enterAsSubmit", "buttonOnChangeClass", "activateFirstRequiredTab", "rememberLastPill")
        .forEach(
            key ->
                options.put(
                    key,
                    option.apply(
                        key, form.parameters().isOn(key) && !key.endsWith("Class") ? "1" : "")));
    options.put("forwardMode", form.columns().text("forwardMode"));
    boolean locks = !open.isNew() && !form.columns().text("dirtyMode").equals("none");
    options.put("lockSeconds", locks ? form.columns().text("recordLockTimeoutSeconds") : "");
    Stream.of(
            Phrase.SAVE,
            Phrase.CANCEL,
            Phrase.DISCARD,
            Phrase.REMOVE,
            Phrase.MORE,
            Phrase.PICK,
            Phrase.ASK_DELETE,
            Phrase.ASK_LEAVE,
            Phrase.NO_ANSWER,
            Phrase.CHECK_FIELDS)
        .forEach(phrase -> options.put(phrase.name(), phrase.in(visit, "%s")));
    Map<String, String> classes =
        Map.of(
            "outer",
            option.apply("class", ""),
            "columns",
            Frame.classes(
                option.apply("bsColumns", visit.settings().find("formBsColumns").orElse("0"))),
            "render",
            form.columns().text("render"),
            "title",
            option.apply("classTitle", ""),
            "pill",
            option.apply("classPill", ""),
            "body",
            option.apply("classBody", ""));
    boolean showsId =
        !open.isNew()
            && !option
                .apply("showIdInFormTitle", form.parameters().has("showIdInFormTitle") ? "1" : "0")
                .matches("0|no");
    String title =
        open.evaluator().html(form.title()) + (showsId ? " (" + Html.escape(open.key()) + ")" : "");
    return new Look(title, Language.of(visit).code(), classes, buttons, options);
  }

  private static Button button(
      String name,
      boolean shown,
      String text,
      String classes,
      String icon,
      BinaryOperator<String> option) {
    String glyph = option.apply(name + "ButtonGlyphIcon", "");
    return new Button(
        shown,
        option.apply(name + "ButtonText", text),
        option.apply(name + "ButtonTooltip", ""),
        option.apply(name + "ButtonClass", classes),
        glyph.isEmpty()
            ? "bi bi-" + icon
            : (glyph.startsWith("bi-") ? "bi " : "glyphicon ") + glyph);
  }
}
