package qfq.web.form;

import java.util.List;
import java.util.stream.Collectors;
import qfq.form.element.Mode;
import qfq.form.load.Field;
import qfq.form.load.Look;
import qfq.text.Html;

/** The pills of a form, and the row of buttons that opens them. */
record Pills(List<Field> pills) {
  boolean contains(Field field) {
    return pills.stream().anyMatch(pill -> pill.id().equals(field.id()));
  }

  boolean isOpen(Field field) {
    return pills.stream()
        .filter(pill -> pill.mode().isWritable())
        .findFirst()
        .filter(pill -> pill.id().equals(field.id()))
        .isPresent();
  }

  /** The row for the first pill, and nothing for the others. */
  String barBefore(Field field, Look look) {
    if (!pills.get(0).id().equals(field.id())) {
      return "";
    }
    int limit =
        pills.stream()
            .mapToInt(pill -> Integer.parseInt(pill.widget().attribute("visible")))
            .max()
            .orElse(0);
    int shown = limit == 0 ? pills.size() : Math.min(limit, pills.size());
    String menu =
        shown == pills.size()
            ? ""
            : "<details class=\"qfq-more\"><summary>"
                + look.options().get("MORE")
                + "</summary><div>"
                + buttons(pills.subList(shown, pills.size()))
                + "</div></details>";
    return "<div class=\"qfq-pills "
        + Html.escape(look.classes().getOrDefault("pill", ""))
        + "\">"
        + buttons(pills.subList(0, shown))
        + menu
        + "</div>";
  }

  private String buttons(List<Field> some) {
    return some.stream()
        .map(
            pill ->
                "<button type=\"button\" id=\"%s-label\" aria-controls=\"%<s\" data-of=\"%<s\" aria-expanded=\"%s\" title=\"%s\"%s%s>%s</button>"
                    .formatted(
                        pill.id(),
                        isOpen(pill),
                        Html.encode(pill.widget().attribute("title")),
                        pill.mode() == Mode.HIDDEN ? " hidden" : "",
                        pill.mode().isWritable() ? "" : " disabled",
                        pill.label()))
        .collect(Collectors.joining());
  }
}
