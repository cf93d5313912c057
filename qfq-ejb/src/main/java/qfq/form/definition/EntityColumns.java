package qfq.form.definition;

import jakarta.persistence.Column;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Spelling;
import qfq.form.key.Keys;
import qfq.text.SourceText;

/** Reaches the fields of an entity by column name, so that the entity is the only list of them. */
final class EntityColumns<T> {
  /** Columns that the database fills. A file may have them, as an export of the original does. */
  static final Set<String> TECHNICAL =
      Set.of("id", "formId", "feIdContainer", "modified", "created", "fileStats");

  static final EntityColumns<FormEntity> FORM = new EntityColumns<>(FormEntity::new);
  static final EntityColumns<FormElementEntity> ELEMENT =
      new EntityColumns<>(FormElementEntity::new);

  private static final Map<String, String> OLDER_VALUES =
      Map.of(
          "mode=disabled",
          "hidden",
          "checkType=number",
          "numerical",
          "forwardMode=client",
          "auto",
          "forwardMode=page",
          "url",
          "type=sendmail",
          "sendMail");

  private final Map<String, Field> fields = new LinkedHashMap<>();
  private final T defaults;

  private EntityColumns(Supplier<T> constructor) {
    defaults = constructor.get();
    for (Field field : defaults.getClass().getDeclaredFields()) {
      Column column = field.getAnnotation(Column.class);
      String name = column == null ? field.getName() : column.name();
      if (!Modifier.isStatic(field.getModifiers()) && !TECHNICAL.contains(name)) {
        fields.put(name, field);
      }
    }
  }

  Set<String> names() {
    return fields.keySet();
  }

  /** A String, or an Integer. */
  Object get(T entity, String name) {
    try {
      return Objects.requireNonNullElse(Objects.requireNonNull(fields.get(name)).get(entity), "");
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** As {@link #get}, with today's word for what an older QFQ has stored. */
  Object current(T entity, String name) {
    Object value = get(entity, name);
    Choices choices = Objects.requireNonNull(fields.get(name)).getAnnotation(Choices.class);
    if (choices == null) {
      return value;
    }
    return value.equals("") && !choices.several()
        ? defaultOf(name)
        : OLDER_VALUES.getOrDefault(name + "=" + value, value.toString());
  }

  Object defaultOf(String name) {
    return get(defaults, name);
  }

  /** Fills the entity from a row, unchecked as JPA does. */
  T load(T entity, Map<String, @Nullable String> row) {
    try {
      for (Map.Entry<String, Field> column : fields.entrySet()) {
        String value = row.get(column.getKey());
        if (value != null) {
          column
              .getValue()
              .set(
                  entity,
                  column.getValue().getType() == int.class ? Integer.valueOf(value) : value);
        }
      }
      return entity;
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  void set(T entity, String name, String value, Position position) {
    Field field = fields.get(name);
    if (field == null) {
      throw new DefinitionException(position, Spelling.unknown("key", name, names()));
    }
    try {
      field.set(
          entity,
          field.getType() == int.class
              ? number(name, value, position)
              : chosen(
                  field, name, OLDER_VALUES.getOrDefault(name + "=" + value, value), position));
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  Keys keys(T entity, Function<String, Position> positionOfKey) {
    Map<String, SourceText> values = new HashMap<>();
    names()
        .forEach(
            name ->
                values.put(
                    name,
                    SourceText.of(current(entity, name).toString(), positionOfKey.apply(name))));
    return new Keys(values, positionOfKey.apply("name"));
  }

  private Object number(String name, String value, Position position) {
    if (!value.strip().matches("(-?[0-9]{1,9})?")) {
      throw new DefinitionException(position, name + " is a whole number, not \"" + value + "\".");
    }
    return value.isBlank() ? get(defaults, name) : Integer.valueOf(value.strip());
  }

  private Object chosen(Field field, String name, String value, Position position) {
    Choices choices = field.getAnnotation(Choices.class);
    if (choices == null) {
      return value;
    }
    if (value.isBlank() && !choices.several()) {
      return get(defaults, name);
    }
    List<String> members = List.of(choices.value().split(","));
    List<String> given =
        Arrays.stream(choices.several() ? value.split(",") : new String[] {value})
            .map(String::strip)
            .filter(item -> !item.isEmpty())
            .toList();
    for (String item : given) {
      if (!members.contains(item)) {
        String suggestion = Spelling.suggestion(item, members);
        throw new DefinitionException(
            position,
            "unknown "
                + name
                + " \""
                + item
                + "\"."
                + (suggestion.isEmpty()
                    ? " Choose from: " + String.join(", ", members) + "."
                    : suggestion));
      }
    }
    return members.stream().filter(given::contains).collect(Collectors.joining(","));
  }
}
