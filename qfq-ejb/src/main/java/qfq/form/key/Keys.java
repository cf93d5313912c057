package qfq.form.key;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Spelling;
import qfq.template.Template;
import qfq.text.SourceText;

/** The columns or the parameters of a form or an element, each with its position. Immutable. */
public final class Keys {
  private static final Pattern BARE_SQL =
      Pattern.compile("(?is)(SELECT|INSERT|UPDATE|DELETE|REPLACE|CALL|SET|WITH)\\s.*");

  private final Map<String, SourceText> values;
  private final Position position;
  private final Map<String, Template> templates = new ConcurrentHashMap<>();
  private final Map<String, List<String>> lists = new ConcurrentHashMap<>();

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
    for (String key : values.keySet()) {
      if (declared.stream().anyMatch(known -> known.covers(key))) {
        continue;
      }
      throw new DefinitionException(
          position,
          Unsupported.KEYS.stream().anyMatch(known -> known.covers(key))
              ? "the parameter key \"" + key + "\" is not supported."
              : Spelling.unknown(
                  "parameter key", key, declared.stream().map(ParameterKey::name).toList()));
    }
  }

  /** These keys, with those of the other ones that pass the test laid over them. */
  public Keys with(Keys other, Predicate<String> taken) {
    Map<String, SourceText> merged = new LinkedHashMap<>(values);
    other.names().stream().filter(taken).forEach(key -> merged.put(key, other.source(key)));
    return new Keys(merged, position);
  }

  public Keys map(UnaryOperator<String> change) {
    Map<String, SourceText> changed = new LinkedHashMap<>();
    values.forEach(
        (key, value) ->
            changed.put(key, SourceText.of(change.apply(value.text()), value.position())));
    return new Keys(changed, position);
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(values.keySet());
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  /** Whether a switch is there, and not set to 0. */
  public boolean isOn(String key) {
    return has(key) && !text(key).equals("0");
  }

  public String text(String key) {
    SourceText source = values.get(key);
    return source == null ? "" : source.text();
  }

  public String text(String key, String fallback) {
    return text(key).isEmpty() ? fallback : text(key);
  }

  /** Parsed when it is first asked for. */
  public Template template(String key) {
    Template known = templates.get(key);
    return known != null
        ? known
        : templates.computeIfAbsent(key, unused -> Template.parse(source(key)));
  }

  /** The part of a wrapper before its first bar (0), or after it (1). */
  public Template half(String key, int index) {
    String[] halves = (text(key).contains("|") ? text(key) : text(key) + "|").split("\\|", 2);
    return templates.computeIfAbsent(
        key + "=" + index, unused -> Template.parse(halves[index], source(key).position()));
  }

  /** A key that holds SQL, which older definitions write without braces. */
  public Template statement(String key) {
    return BARE_SQL.matcher(text(key)).matches()
        ? Template.parse("{{" + text(key) + " }}", source(key).position())
        : template(key);
  }

  /** A comma list, which a comment may follow. */
  public List<String> list(String key) {
    List<String> known = lists.get(key);
    if (known == null) {
      known =
          Arrays.stream(text(key).split("#", 2)[0].split(","))
              .map(String::strip)
              .filter(item -> !item.isEmpty())
              .toList();
      lists.put(key, known);
    }
    return known;
  }

  /** A number of 0 or more; 0 if the key is empty. */
  public int number(String key) {
    if (!text(key).strip().matches("[0-9]{0,9}")) {
      throw mistake(key, "\"" + text(key) + "\" is not a whole number.");
    }
    return Integer.parseInt("0" + text(key).strip());
  }

  public int number(String key, int fallback) {
    return text(key).isBlank() ? fallback : number(key);
  }

  public SourceText source(String key) {
    SourceText source = values.get(key);
    return source == null ? SourceText.of("", position) : source;
  }

  public DefinitionException mistake(String key, String problem) {
    return new DefinitionException(source(key).position(), problem);
  }
}
