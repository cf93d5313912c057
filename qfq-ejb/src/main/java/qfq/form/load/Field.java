package qfq.form.load;

import java.util.List;
import qfq.form.element.Mode;
import qfq.form.element.Widget;

/**
 * An element, ready to draw. Label and note are markup.
 *
 * @param id unique in the form, and fit for HTML
 */
public record Field(
    String id, String name, String label, String note, Mode mode, Widget widget, Grid grid) {
  /** The same field, showing what the visitor sent. */
  public Field showing(List<String> typed) {
    return new Field(id, name, label, note, mode, widget.showing(typed), grid);
  }
}
