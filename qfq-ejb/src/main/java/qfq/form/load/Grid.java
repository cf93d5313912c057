package qfq.form.load;

import java.util.stream.Stream;
import qfq.form.key.Keys;

/** The CSS classes of an element's three columns. An empty one drops its column's width. */
public record Grid(String label, String input, String note) {
  static Grid of(Keys form, Keys element) {
    String align =
        element.text("labelAlign").equals("default")
            ? form.text("labelAlign")
            : element.text("labelAlign");
    return new Grid(
        classes("bsLabelColumns", "3", form, element)
            + (align.equals("default") ? "" : " qfq-label-" + align),
        classes("bsInputColumns", "6", form, element),
        classes("bsNoteColumns", "3", form, element));
  }

  private static String classes(String key, String fallback, Keys form, Keys element) {
    String width =
        Stream.of(element.text(key), form.text(key))
            .map(String::strip)
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse(fallback);
    return width.equals("0")
        ? ""
        : width.chars().allMatch(Character::isDigit) ? "col-md-" + width : width;
  }
}
