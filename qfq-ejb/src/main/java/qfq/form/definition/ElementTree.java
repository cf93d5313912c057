package qfq.form.definition;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import qfq.form.action.ActionElement;
import qfq.form.action.ActionType;
import qfq.form.element.Element;
import qfq.form.element.ElementSpec;
import qfq.form.element.ElementType;
import qfq.form.element.Surroundings;
import qfq.form.key.Keys;
import qfq.store.Check;

/**
 * Compiles the elements of a form: it follows their containers and makes the copies of template
 * groups.
 */
final class ElementTree {
  private static final int DEFAULT_COPIES = 5;
  private static final int MOST_COPIES = 200;

  private record Row(FormElementEntity entity, Definition definition) {}

  private final Surroundings form;
  private final List<Row> rows = new ArrayList<>();
  private final List<Element> elements = new ArrayList<>();
  private final Map<Integer, List<ActionElement>> actionsByRow = new TreeMap<>();
  private final Map<String, Check> checks = new HashMap<>();

  ElementTree(FormRows source, FormLines lines, String slot, Surroundings form) {
    this.form = form;
    for (FormElementEntity entity : source.elements()) {
      Keys columns =
          EntityColumns.ELEMENT.keys(entity, key -> lines.position(source.form(), entity, key));
      if (entity.isInUse()) {
        requireContainer(entity, source.elements(), columns);
        rows.add(new Row(entity, Definition.of(columns, slot)));
      }
    }
    rows.sort(Comparator.comparingInt(row -> ord(row.definition.columns())));
    addChildren(0, null, 0);
  }

  List<Element> elements() {
    return List.copyOf(elements);
  }

  /** In the order of {@code ord}, whatever their containers. */
  List<ActionElement> actions() {
    return actionsByRow.values().stream().flatMap(List::stream).toList();
  }

  Map<String, Check> checks() {
    return Map.copyOf(checks);
  }

  private static int ord(Keys columns) {
    return columns.text("ord").matches("-[0-9]{1,9}")
        ? Integer.parseInt(columns.text("ord"))
        : columns.number("ord");
  }

  private static void requireContainer(
      FormElementEntity entity, List<FormElementEntity> all, Keys columns) {
    int id = entity.feIdContainer;
    for (int depth = 0; id != 0; depth++) {
      int wanted = id;
      Optional<FormElementEntity> container =
          all.stream()
              .filter(each -> each.id == wanted && ElementType.CONTAINERS.contains(each.type))
              .findFirst();
      if (container.isEmpty() || depth > all.size()) {
        throw columns.mistake(
            "name", "the element's container does not exist, or lies inside itself.");
      }
      id = container.get().feIdContainer;
    }
  }

  private void addChildren(int containerId, @Nullable Element parent, int copy) {
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      if (row.entity.feIdContainer != containerId) {
        continue;
      }
      Optional<ActionType> action = ActionType.find(row.definition.columns().text("type"));
      if (action.isPresent()) {
        actionsByRow
            .computeIfAbsent(i, unused -> new ArrayList<>())
            .add(
                ActionElement.of(
                    spec(row.definition.numbered(copy), copy),
                    action.get(),
                    Optional.ofNullable(parent)));
      } else {
        addElement(row, parent, copy);
      }
    }
  }

  private void addElement(Row row, @Nullable Element parent, int copy) {
    Definition definition = row.definition.numbered(copy);
    Element element = add(definition, parent, copy);
    Keys columns = definition.columns();
    String type = element.spec().type();
    if ((type.equals("pill") && parent != null) || (type.equals("templateGroup") && copy > 0)) {
      throw columns.mistake("type", "a " + type + " cannot lie in this container.");
    }
    if (type.equals("templateGroup")) {
      int copies = columns.number("maxLength") == 0 ? DEFAULT_COPIES : columns.number("maxLength");
      if (copies > MOST_COPIES) {
        throw columns.mistake(
            "maxLength", "a template group has " + MOST_COPIES + " copies at most.");
      }
      for (int number = 1; number <= copies; number++) {
        addChildren(row.entity.id, add(definition, element, number), number);
      }
    } else if (ElementType.CONTAINERS.contains(type)) {
      addChildren(row.entity.id, element, copy);
    } else if (definition.parameters().isOn("retype")) {
      add(definition.retyped(), parent, copy);
    }
  }

  private Element add(Definition definition, @Nullable Element parent, int copy) {
    Element element = new Element(spec(definition, copy), parent);
    boolean named =
        !element.name().isEmpty() && !ElementType.CONTAINERS.contains(element.spec().type());
    if (named
        && (copy == 0 || element.control().takesInput())
        && checks.put(element.name(), element.check()) != null) {
      throw definition
          .columns()
          .mistake(
              "name",
              "two elements have the name \""
                  + element.name()
                  + "\"."
                  + (copy > 0 ? " In a template group, a name needs %d." : ""));
    }
    elements.add(element);
    return element;
  }

  private ElementSpec spec(Definition definition, int copy) {
    Keys columns = definition.columns();
    return new ElementSpec(
        "f" + elements.size(),
        columns,
        definition.parameters(),
        form.table().column(columns.text("name")),
        copy,
        form);
  }
}
