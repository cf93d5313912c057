package qfq.error;

import java.io.Serializable;

/**
 * A place in a definition.
 *
 * @param source the file, or the form if there is no file
 * @param line counted from 1; 0 if the source has no lines
 * @param detail the element and key, where a line alone says too little
 */
public record Position(String source, int line, String detail) implements Serializable {
  public static Position of(String source, int line) {
    return new Position(source, line, "");
  }

  public static Position of(String source) {
    return of(source, 0);
  }

  public Position atLine(int otherLine) {
    return new Position(source, otherLine, detail);
  }

  @Override
  public String toString() {
    return source + (line > 0 ? ":" + line : "") + (detail.isEmpty() ? "" : " (" + detail + ")");
  }
}
