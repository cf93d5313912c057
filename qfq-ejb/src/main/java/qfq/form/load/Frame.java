package qfq.form.load;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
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

  private static final Set<String> WRAP_KEYS =
      Set.of("wrapRow", "wrapLabel", "wrapInput", "wrapNote");

  private enum Part {
    ROW("Row"),
    LABEL("Label"),
    INPUT("Input"),
    NOTE("Note");

    private final String wrapKey;
    private final String widthKey;
    private final String openFlag;
    private final String closeFlag;

    Part(String word) {
      wrapKey = "wrap" + word;
      widthKey = "bs" + word + "Columns";
      openFlag = word.toLowerCase(Locale.ROOT);
      closeFlag = "/" + openFlag;
    }
  }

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
    String align = labelAlign(form, spec, settings);

    Keys parameters = spec.parameters();
    boolean usual =
        spec.columns().list("rowLabelInputNote").size() == 8
            && Collections.disjoint(parameters.names(), WRAP_KEYS);
    return new Frame(
        usual
            ? Optional.empty()
            : Optional.of(wrap(Part.ROW, "<div class=\"row qfq-row\">", spec, evaluator)),
        wrap(
            Part.LABEL,
            column(width(Part.LABEL, form, spec, settings), " qfq-label qfq-label-" + align, id),
            spec,
            evaluator),
        wrap(Part.INPUT, column(width(Part.INPUT, form, spec, settings), "", ""), spec, evaluator),
        wrap(Part.NOTE, column(width(Part.NOTE, form, spec, settings), "", id), spec, evaluator),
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

  private static String labelAlign(Form form, ElementSpec spec, Settings settings) {
    for (String given :
        List.of(
            spec.columns().text("labelAlign"),
            form.columns().text("labelAlign"),
            settings.find("labelAlign").orElse("left"))) {
      if (!given.equals("default")) {
        return given;
      }
    }
    return "left";
  }

  private static String width(Part part, Form form, ElementSpec spec, Settings settings) {
    for (String given :
        List.of(
            spec.columns().text(part.widthKey),
            spec.type().equals("subrecord") ? "12" : "",
            form.columns().text(part.widthKey),
            settings.find(part.widthKey).orElse(""))) {
      if (!given.isBlank()) {
        return classes(given.strip());
      }
    }
    return part == Part.INPUT ? "col-md-6" : "col-md-3";
  }

  private static Wrap wrap(Part part, String tag, ElementSpec spec, Evaluator evaluator) {
    Keys parameters = spec.parameters();
    String key = part.wrapKey;
    Wrap whole =
        parameters.has(key)
            ? new Wrap(
                evaluator.html(parameters.half(key, 0)), evaluator.html(parameters.half(key, 1)))
            : new Wrap(tag, tag.isEmpty() ? "" : "</div>");
    List<String> flags = spec.columns().list("rowLabelInputNote");
    return new Wrap(
        flags.contains(part.openFlag) ? whole.open : "",
        flags.contains(part.closeFlag) ? whole.close : "");
  }
}
