package qfq.cron;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.template.Template;

/** A row of {@code Cron}, or the keys of a job's file. */
public record Job(Map<String, ? extends @Nullable String> columns) {
  private static final Pattern DELIMITED = Pattern.compile("(?s)([/#~%])(.*)\\1([imsxu]*)");

  String text(String column) {
    return Objects.requireNonNullElse(columns.get(column), "");
  }

  String id() {
    return text("id");
  }

  String title() {
    return text("name").isEmpty() ? id() : text("name");
  }

  Position position(String column) {
    return new Position(
        text("name").isEmpty() ? "job " + id() : JobFile.pathOf(text("name")), 0, column);
  }

  Template template(String column) {
    return Template.parse(text(column), position(column));
  }

  Optional<Frequency> frequency() {
    return Frequency.parse(text("frequency"), position("frequency"));
  }

  /** What the output must hold: {@code /pattern/flags}, as PHP writes it. */
  static Optional<Pattern> outputPattern(String text, Position position) {
    if (text.isBlank()) {
      return Optional.empty();
    }
    Matcher written = DELIMITED.matcher(text.strip());
    if (!written.matches()) {
      throw new DefinitionException(position, "a pattern stands between slashes, as in /done/i.");
    }
    try {
      return Optional.of(
          Pattern.compile("(?u" + written.group(3).replace("u", "") + ")" + written.group(2)));
    } catch (PatternSyntaxException e) {
      throw new DefinitionException(
          position, "not a regular expression: " + e.getDescription() + ".", e);
    }
  }
}
