package qfq.config;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import qfq.error.Position;

/** The content of {@code qfq.properties}, overridden by the environment. Immutable. */
public final class Settings {
  public static final String FILE = "qfq.properties";

  private static final Pattern SECRET =
      Pattern.compile("(?i)passw(or)?d|secret|token|credential|(api|encryption|private)[_.-]?key");
  private static final Pattern WORD_BOUNDARY = Pattern.compile("(?<=[a-z0-9])(?=[A-Z])|[.-]");
  private static final Map<String, String> OLDER_SPELLINGS =
      Map.of("securityAttackDelay", "securityAttackDelaySeconds");
  private static final Set<String> YES = Set.of("yes", "true", "on", "1");

  private final Map<String, String> values = new LinkedHashMap<>();
  private final Map<String, Position> positions = new HashMap<>();
  private final Map<String, String> environment;
  private final Map<String, String> visible;
  private final Map<Setting, String> declared = new EnumMap<>(Setting.class);
  private final Map<String, Optional<String>> found = new ConcurrentHashMap<>();

  /** Reads the text of the file. A value that its setting does not take is an error. */
  public Settings(String properties, Map<String, String> environment) {
    this.environment = Map.copyOf(environment);
    for (Setting setting : Setting.values()) {
      values.put(setting.key(), setting.defaultValue());
    }
    read(properties);
    for (Map.Entry<String, String> entry : values.entrySet()) {
      String override = environment.get(variableFor(entry.getKey()));
      if (override != null) {
        entry.setValue(override);
        positions.put(entry.getKey(), Position.of(variableFor(entry.getKey())));
      }
    }
    for (Setting setting : Setting.values()) {
      declared.put(setting, values.get(setting.key()));
      setting.check(text(setting), position(setting.key()));
    }
    visible =
        values.entrySet().stream()
            .filter(entry -> !SECRET.matcher(entry.getKey()).find())
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  public static Settings of(String properties) {
    return new Settings(properties, Map.of());
  }

  public String text(Setting setting) {
    return declared.getOrDefault(setting, setting.defaultValue());
  }

  public int number(Setting setting) {
    return Integer.parseInt(text(setting));
  }

  /** The items of a comma list. */
  public List<String> list(Setting setting) {
    return Arrays.stream(text(setting).split(","))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  public boolean isOn(Setting setting) {
    return YES.contains(text(setting).toLowerCase(Locale.ROOT));
  }

  /** A key of a numbered family, or a secret. It may come from the environment alone. */
  public Optional<String> find(String key) {
    Optional<String> known = found.get(key);
    if (known == null) {
      String value = values.containsKey(key) ? values.get(key) : environment.get(variableFor(key));
      known = Optional.ofNullable(value).filter(text -> !text.isEmpty());
      found.put(key, known);
    }
    return known;
  }

  /** What store Y shows: everything but the secrets. */
  public Map<String, String> visible() {
    return visible;
  }

  public Position position(String key) {
    return positions.getOrDefault(key, Position.of(FILE));
  }

  private static String variableFor(String key) {
    return "QFQ_" + WORD_BOUNDARY.matcher(key).replaceAll("_").toUpperCase(Locale.ROOT);
  }

  private void read(String text) {
    for (PropertyLine line : PropertyLine.of(text)) {
      String key = OLDER_SPELLINGS.getOrDefault(line.key(), line.key());
      values.put(key, line.value());
      positions.put(key, line.position());
    }
  }
}
