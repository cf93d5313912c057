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
          new ElementType(
              "text",
              TextControl::of,
              ParameterKey.join(
                  List.of(
                      TextControl.KEYS,
                      TypeaheadControl.KEYS,
                      LdapTypeahead.KEYS,
                      TagsControl.KEYS))),
          new ElementType("password", PasswordControl::new, TextControl.KEYS),
          new ElementType("editor", EditorControl::new, EditorControl.KEYS),
          new ElementType("date", DateControl::new, DateControl.KEYS),
          new ElementType("time", DateControl::new, DateControl.KEYS),
          new ElementType("datetime", DateControl::new, DateControl.KEYS),
          new ElementType("select", SelectControl::of, SelectControl.KEYS),
          new ElementType("radio", RadioControl::new, RadioControl.KEYS),
          new ElementType("checkbox", CheckboxControl::of, CheckboxControl.KEYS),
          new ElementType("upload", UploadControl::new, UploadControl.KEYS),
          new ElementType("annotate", AnnotateControl::new, AnnotateControl.KEYS),
          new ElementType("imageCut", ImageCutControl::new, ImageCutControl.KEYS),
          new ElementType("note", NoteControl::new, List.of()),
          new ElementType("extra", ExtraControl::new, List.of()),
          new ElementType("subrecord", SubrecordControl::new, SubrecordControl.KEYS),
          new ElementType("pill", ContainerControl::new, ContainerControl.PILL_KEYS),
          new ElementType("fieldset", ContainerControl::new, ContainerControl.FIELDSET_KEYS),
          new ElementType("templateGroup", ContainerControl::new, ContainerControl.GROUP_KEYS));

  static ElementType of(Keys columns) {
    String name = columns.text("type").replaceFirst("(?<=date|time)JQW$", "");
    return ALL.stream()
        .filter(type -> type.name.equals(name))
        .findFirst()
        .orElseThrow(
            () -> columns.mistake("type", "the element type \"" + name + "\" is not supported."));
  }
}
