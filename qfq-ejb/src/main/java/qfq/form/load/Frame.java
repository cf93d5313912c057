package qfq.form.load;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import qfq.config.Settings;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.form.element.ElementSpec;
import qfq.form.key.Keys;
import qfq.template.Evaluator;
import qfq.text.Html;

/**
 * The markup around the parts of an element.
 *
 * @param row without a beginning and an end if it is the usual one, which the view draws itself
 * @param outside {@code htmlBefore} and {@code htmlAfter}
 * @param script the author's handler for changes
 */
public record Frame(
    Optional<Wrap> row, Wrap label, Wrap input, Wrap note, Wrap outside, String script) {
  static final Frame NONE =
      new Frame(Optional.empty(), Wrap.NONE, Wrap.NONE, Wrap.NONE, Wrap.NONE, "");

  /** What stands before and after a part. */
  public record Wrap(String open, String close) {
    static final Wrap NONE = new Wrap("", "");

    public String around(String content) {
      return open + content + close;
    }
  }

  static Frame of(Form form, Element element, String id, Evaluator evaluator) {
    ElementSpec spec = element.spec();
    Settings settings = evaluator.scope().visit().settings();
    boolean wide = spec.type().equals("subrecord");
    String align =
        Stream.of(
                spec.columns().text("labelAlign"),
                form.columns().text("labelAlign"),
                settings.find("labelAlign").orElse("left"))
            .filter(each -> !each.equals("default"))
            .findFirst()
            .orElse("left");
    Function<String, String> width =
        part ->
            classes(
                Stream.of(
                        spec.columns().text("bs" + part + "Columns"),
                        wide ? "12" : "",
                        form.columns().text("bs" + part + "Columns"),
                        settings.find("bs" + part + "Columns").orElse(""),
                        part.equals("Input") ? "6" : "3")
                    .map(String::strip)
                    .filter(text -> !text.isEmpty())
                    .findFirst()
                    .orElseThrow());
    Keys parameters = spec.parameters();
    boolean usual =
        spec.columns().list("rowLabelInputNote").size() == 8
            && Stream.of("Row", "Label", "Input", "Note")
                .noneMatch(part -> parameters.has("wrap" + part));
    return new Frame(
        usual
            ? Optional.empty()
            : Optional.of(wrap("Row", "<div class=\"row qfq-row\">", spec, evaluator)),
        wrap(
            "Label",
            column(width.apply("Label"), " qfq-label qfq-label-" + align, id),
            spec,
            evaluator),
        wrap("Input", column(width.apply("Input"), "", ""), spec, evaluator),
        wrap("Note", column(width.apply("Note"), "", id), spec, evaluator),
        new Wrap(
            evaluator.html(parameters.template("htmlBefore")),
            evaluator.html(parameters.template("htmlAfter"))),
        evaluator.html(element.script()));
  }

  /** A bare number stands for a Bootstrap column, and 0 for none. */
  static String classes(String width) {
    return width.equals("0")
        ? ""
        : width.chars().allMatch(Character::isDigit) ? "col-md-" + width : width;
  }

  private static String column(String width, String more, String owner) {
    return width.isEmpty()
        ? ""
        : "<div class=\""
            + Html.escape(width + more)
            + (owner.isEmpty() ? "" : "\" data-of=\"" + owner)
            + "\">";
  }

  private static Wrap wrap(String part, String tag, ElementSpec spec, Evaluator evaluator) {
    Keys parameters = spec.parameters();
    String key = "wrap" + part;
    Wrap whole =
        parameters.has(key)
            ? new Wrap(
                evaluator.html(parameters.half(key, 0)), evaluator.html(parameters.half(key, 1)))
            : new Wrap(tag, tag.isEmpty() ? "" : "</div>");
    List<String> flags = spec.columns().list("rowLabelInputNote");
    String flag = part.toLowerCase(Locale.ROOT);
    return new Wrap(
        flags.contains(flag) ? whole.open : "", flags.contains("/" + flag) ? whole.close : "");
  }
}
