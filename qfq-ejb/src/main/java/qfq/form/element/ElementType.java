package qfq.form.element;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;

/** The register of element types, with the parameter keys that each one takes. */
public record ElementType(
    String name, Function<ElementSpec, Control> factory, List<ParameterKey> keys) {
  public static final Set<String> CONTAINERS = Set.of("pill", "fieldset", "templateGroup");
  public static final List<ElementType> ALL =
      List.of(
          new ElementType("text", TextControl::new, TextControl.KEYS),
          new ElementType("date", DateControl::new, DateControl.KEYS),
          new ElementType("select", SelectControl::new, Items.KEYS),
          new ElementType("radio", RadioControl::new, Items.KEYS),
          new ElementType("checkbox", CheckboxControl::of, CheckboxControl.KEYS),
          new ElementType("note", NoteControl::new, List.of()));

  static ElementType of(Keys columns) {
    String name = columns.text("type");
    return ALL.stream()
        .filter(type -> type.name.equals(name))
        .findFirst()
        .orElseThrow(
            () -> columns.mistake("type", "the element type \"" + name + "\" is not supported."));
  }
}
