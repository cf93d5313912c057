package qfq.config;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;
import qfq.error.DefinitionException;
import qfq.error.Position;

/**
 * An entry of {@code qfq.properties}.
 *
 * @param written its line or lines as they stand in the file
 */
public record PropertyLine(String key, String value, String written, Position position) {

  private static final Pattern UP_TO_VALUE = Pattern.compile("^[^=:]*+(?:[=:][\\s\\u00A0]*+)?");

  /** Hands one entry at a time to {@link Properties}, which does not report lines itself. */
  public static List<PropertyLine> of(String text) {
    List<PropertyLine> entries = new ArrayList<>();
    String[] lines = text.split("\n", -1);
    int next = 0;
    while (next < lines.length) {
      Position position = Position.of(Settings.FILE, next + 1);
      StringBuilder entry = new StringBuilder(withPlainSpaces(lines[next++]));
      while (next < lines.length && continues(entry.toString())) {
        entry.append('\n').append(lines[next++]);
      }
      Properties parsed = new Properties();
      try {
        parsed.load(new StringReader(entry.toString()));
      } catch (IOException | IllegalArgumentException e) {
        throw new DefinitionException(position, "write a backslash as two backslashes.", e);
      }
      for (String key : parsed.stringPropertyNames()) {
        entries.add(
            new PropertyLine(key, parsed.getProperty(key).strip(), entry.toString(), position));
      }
    }
    return entries;
  }

  /** Text that is pasted from a web page or a mail has no-break spaces. */
  private static String withPlainSpaces(String line) {
    int value = UP_TO_VALUE.matcher(line).results().findFirst().orElseThrow().end();
    return line.substring(0, value).replace('\u00A0', ' ')
        + line.substring(value).replaceFirst("\\u00A0+$", "");
  }

  private static boolean continues(String entry) {
    int backslashes = 0;
    while (backslashes < entry.length() && entry.charAt(entry.length() - 1 - backslashes) == '\\') {
      backslashes++;
    }
    return backslashes % 2 == 1 && !entry.stripLeading().startsWith("#");
  }
}
