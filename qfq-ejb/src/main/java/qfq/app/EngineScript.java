package qfq.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** One of the engine's own migrations, and what it creates. */
record EngineScript(String name, String text) {
  private static final Pattern TABLE =
      Pattern.compile(
          "(?ims)^CREATE (?:OR REPLACE )?(?:TABLE|VIEW|SEQUENCE) (IF NOT EXISTS )?`?(\\w+)(.*?);$");
  private static final Pattern COLUMN =
      Pattern.compile(
          "(?m)^  (?!(?:KEY|UNIQUE|PRIMARY|INDEX|FOREIGN|CONSTRAINT) )`?(\\w+)`? [A-Z]");
  private static final Pattern FUNCTION =
      Pattern.compile("(?im)^CREATE (?:OR REPLACE )?FUNCTION `?(\\w+)");

  /** A table, a view or a sequence. With {@code takesOver}, the script accepts one that exists. */
  record NewTable(String name, boolean takesOver, List<String> columns) {}

  static EngineScript named(String name) {
    try (InputStream script = EngineScript.class.getResourceAsStream("/qfq/migration/" + name)) {
      return new EngineScript(
          name, new String(Objects.requireNonNull(script).readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<NewTable> tables() {
    return TABLE
        .matcher(text)
        .results()
        .map(
            table ->
                new NewTable(
                    table.group(2), table.group(1) != null, namesIn(table.group(3), COLUMN)))
        .toList();
  }

  List<String> functions() {
    return namesIn(text, FUNCTION);
  }

  private static List<String> namesIn(String text, Pattern pattern) {
    return pattern.matcher(text).results().map(found -> found.group(1)).toList();
  }
}
