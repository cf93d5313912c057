package qfq.check;

import java.util.Locale;
import qfq.error.DefinitionException;
import qfq.error.Position;

/**
 * Something that the checker objects to.
 *
 * @param message begins with the position
 */
public record Finding(Severity severity, Position position, String message) {
  /** An error fails for certain. A warning is most likely not what the author meant. */
  public enum Severity {
    ERROR,
    WARNING
  }

  public static Finding of(DefinitionException mistake) {
    return new Finding(Severity.ERROR, mistake.position(), String.valueOf(mistake.getMessage()));
  }

  static Finding error(Position position, String problem) {
    return new Finding(Severity.ERROR, position, position + ": " + problem);
  }

  static Finding warning(Position position, String problem) {
    return new Finding(Severity.WARNING, position, position + ": " + problem);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  @Override
  public String toString() {
    return severity.name().toLowerCase(Locale.ROOT) + ": " + message;
  }
}
