package qfq.form.load;

import java.util.List;
import java.util.stream.Stream;
import qfq.form.element.Mode;
import qfq.form.element.Widget;

/**
 * An element or a container, ready to draw. Label and note are markup.
 *
 * @param id unique in the form, and fit for HTML
 * @param live whether a dynamic update draws it again
 * @param triggers whether a change of it starts such an update
 */
public record Field(
    String id,
    String name,
    String label,
    String note,
    Mode mode,
    Widget widget,
    Frame frame,
    boolean live,
    boolean triggers,
    List<Field> children) {

  /** The same field, showing what the visitor sent. */
  public Field showing(List<String> typed) {
    return new Field(
        id, name, label, note, mode, widget.showing(typed), frame, live, triggers, children);
  }

  /** This field and all inside it. */
  public Stream<Field> all() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(Field::all));
  }
}
