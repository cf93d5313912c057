package qfq.form.key;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Spelling;
import qfq.template.Template;
import qfq.text.SourceText;

/** The columns or the parameters of a form or an element, each with its position. Immutable. */
public final class Keys {
  private final Map<String, SourceText> values;
  private final Position position;

  public Keys(Map<String, SourceText> values, Position position) {
    this.values = new LinkedHashMap<>(values);
    this.position = position;
  }

  /** Reads the {@code key = value} lines of a parameter column. A key alone is a switch. */
  public static Keys ofParameters(SourceText column) {
    Map<String, SourceText> values = new LinkedHashMap<>();
    for (String line : column.text().lines().map(String::strip).toList()) {
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      String[] parts = line.split("=", 2);
      String key = parts[0].strip();
      Position at = column.position();
      String value =
          parts.length == 2 ? parts[1].strip().replaceAll("^\\\\(?=[ #])|(?<= )\\\\$", "") : "";
      values.put(
          key, SourceText.of(value, new Position(at.source(), at.line(), at.detail() + " " + key)));
    }
    return new Keys(values, column.position());
  }

  /** Refuses a key that is not declared, so that none is silently ignored. */
  public void requireOnly(Collection<ParameterKey> declared) {
    List<String> names = declared.stream().map(ParameterKey::name).toList();
    for (String key : values.keySet()) {
      if (!names.contains(key)) {
        throw new DefinitionException(position, Spelling.unknown("parameter key", key, names));
      }
    }
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  /** Whether a switch is there, and not set to 0. */
  public boolean isOn(String key) {
    return has(key) && !text(key).equals("0");
  }

  public String text(String key) {
    return source(key).text();
  }

  public Template template(String key) {
    return Template.parse(source(key));
  }

  public List<String> list(String key) {
    return Arrays.stream(text(key).split(","))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  /** A number of 0 or more; 0 if the key is empty. */
  public int number(String key) {
    if (!text(key).strip().matches("[0-9]{0,9}")) {
      throw mistake(key, "\"" + text(key) + "\" is not a whole number.");
    }
    return Integer.parseInt("0" + text(key).strip());
  }

  public SourceText source(String key) {
    SourceText source = values.get(key);
    return source == null ? SourceText.of("", position) : source;
  }

  public DefinitionException mistake(String key, String problem) {
    return new DefinitionException(source(key).position(), problem);
  }
}
