package qfq.form.definition;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Spelling;
import qfq.form.element.ElementType;
import qfq.form.key.Keys;
import qfq.text.AdminFiles;

/** A form as {@code forms/<name>.json}. */
public record FormFile(FormRows rows, FormLines lines) {
  static final String ELEMENTS = "FormElement_ff";
  static final String CONTAINER = "containerName_ff";
  private static final int ORD_STEP = 10;
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9._+-]{1,255}");
  static final Set<String> COMMA_LISTS =
      Set.of(
          "restMethod",
          "showButton",
          "subrecordOption",
          "rowLabelInputNote",
          "requiredParameterNew",
          "requiredParameterEdit",
          "primaryKey",
          "feGroup");
  private static final Map<String, List<String>> OLDER_KEYS =
      Map.of(
          "permitRest",
          List.of("restMethod"),
          "requiredParameter",
          List.of("requiredParameterNew", "requiredParameterEdit"));

  public static String pathOf(String name) {
    return "forms/" + name + ".json";
  }

  public static FormFile read(String name, String json) {
    if (!NAME.matcher(name).matches()) {
      throw new DefinitionException(
          Position.of(pathOf(name)), "a form's name may hold only letters, digits and . _ + -");
    }
    return parse(name, json);
  }

  /** One of QFQ's own forms, whose name is {@code admin/<file>}. */
  public static Optional<FormFile> builtIn(String name) {
    return AdminFiles.form(name).map(json -> parse(name, json));
  }

  private static FormFile parse(String name, String json) {
    JsonTree tree = JsonTree.parse(json, pathOf(name));
    FormFile file =
        new FormFile(
            new FormRows(new FormEntity(), new ArrayList<>()), new FormLines(pathOf(name)));
    Map<String, JsonTree> members = tree.object("A form");
    fill(EntityColumns.FORM, file.rows.form(), members, ELEMENTS);
    file.rows.form().name = name;
    file.noteLines(null, tree);
    if (members.containsKey(ELEMENTS)) {
      file.readElements(members.get(ELEMENTS).array(ELEMENTS));
    }
    return file;
  }

  /** The file's text: only what differs from the defaults, in a fixed order. */
  public static String write(FormRows rows) {
    return FormText.of(rows);
  }

  /** The form's own columns, as they are written. */
  public Keys columns() {
    return EntityColumns.FORM.keys(rows.form(), key -> lines.position(rows.form(), null, key));
  }

  private void readElements(List<JsonTree> trees) {
    List<FormElementEntity> elements = rows.elements();
    for (JsonTree tree : trees) {
      FormElementEntity element = new FormElementEntity();
      element.id = elements.size() + 1;
      element.ord = ORD_STEP + (elements.isEmpty() ? 0 : elements.get(elements.size() - 1).ord);
      fill(EntityColumns.ELEMENT, element, tree.object("An element"), CONTAINER);
      noteLines(element, tree);
      elements.add(element);
    }
    for (int i = 0; i < trees.size(); i++) {
      JsonTree container = trees.get(i).object("An element").get(CONTAINER);
      if (container != null && !container.text(CONTAINER, "").isEmpty()) {
        elements.get(i).feIdContainer = containerId(container);
      }
    }
    elements.sort(Comparator.comparingInt(element -> element.ord));
  }

  private int containerId(JsonTree reference) {
    String name = reference.text(CONTAINER, "");
    Map<String, Integer> ids = new HashMap<>();
    rows.elements().stream()
        .filter(element -> ElementType.CONTAINERS.contains(element.type))
        .forEach(container -> ids.putIfAbsent(container.name, container.id));
    Integer id = ids.get(name);
    if (id == null) {
      throw new DefinitionException(
          reference.position(), Spelling.unknown("container", name, ids.keySet()));
    }
    return id;
  }

  private void noteLines(@Nullable FormElementEntity element, JsonTree tree) {
    lines.note(element, "", tree.position().line());
    tree.object("").forEach((key, value) -> lines.note(element, key, value.position().line()));
  }

  private static <T> void fill(
      EntityColumns<T> columns, T entity, Map<String, JsonTree> members, String ownKey) {
    members.forEach(
        (written, tree) -> {
          if (written.equals(ownKey) || EntityColumns.TECHNICAL.contains(written)) {
            return;
          }
          for (String key : OLDER_KEYS.getOrDefault(written, List.of(written))) {
            if (!columns.names().contains(key)) {
              List<String> known =
                  Stream.concat(columns.names().stream(), Stream.of(ownKey)).toList();
              throw new DefinitionException(
                  tree.position(), Spelling.unknown("key", written, known));
            }
            String value = tree.text(key, COMMA_LISTS.contains(key) ? "," : "\n");
            value =
                key.equals("restMethod")
                    ? value
                        .toLowerCase(Locale.ROOT)
                        .replace("insert", "post")
                        .replace("update", "put")
                    : value;
            columns.set(entity, key, value, tree.position());
          }
        });
  }
}
