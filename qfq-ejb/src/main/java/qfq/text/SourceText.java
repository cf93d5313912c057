package qfq.text;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import qfq.error.Position;

/** A piece of a definition that knows the line of each of its characters. */
public final class SourceText {
  private final String text;
  private final Position start;
  private final NavigableMap<Integer, Integer> lineFromOffset;

  private SourceText(String text, Position start, NavigableMap<Integer, Integer> lineFromOffset) {
    this.text = text;
    this.start = start;
    this.lineFromOffset = lineFromOffset;
  }

  /** Text that stands wholly at one position. */
  public static SourceText of(String text, Position position) {
    return new SourceText(text, position, new TreeMap<>());
  }

  public String text() {
    return text;
  }

  public Position position() {
    return start;
  }

  public Position positionAt(int offset) {
    Map.Entry<Integer, Integer> line = lineFromOffset.floorEntry(offset);
    return line == null ? start : start.atLine(line.getValue());
  }

  public SourceText substring(int from, int to) {
    NavigableMap<Integer, Integer> lines = new TreeMap<>();
    lineFromOffset.subMap(from, false, to, true).forEach((at, line) -> lines.put(at - from, line));
    return new SourceText(text.substring(from, to), positionAt(from), lines);
  }

  /** Joins lines of a file into one text. */
  public static final class Builder {
    private final StringBuilder text = new StringBuilder();
    private final NavigableMap<Integer, Integer> lines = new TreeMap<>();
    private final Position start;

    public Builder(Position start) {
      this.start = start;
    }

    public void append(String more, int line) {
      lines.put(text.length(), line);
      text.append(more);
    }

    public boolean isEmpty() {
      return text.isEmpty();
    }

    public SourceText build() {
      return new SourceText(text.toString(), start, new TreeMap<>(lines));
    }
  }
}
