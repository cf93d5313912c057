package qfq.report.pdf;

import com.openhtmltopdf.bidi.BidiSplitter;
import com.openhtmltopdf.bidi.BidiTextRun;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.List;

/** Splits a paragraph into its left-to-right and right-to-left parts, by the JDK's algorithm. */
final class DirectionRuns implements BidiSplitter {
  private final List<BidiTextRun> runs = new ArrayList<>();

  @Override
  public void setParagraph(String paragraph, byte direction) {
    Bidi levels =
        new Bidi(
            // A line break in the markup is a space, and no end of a paragraph.
            paragraph.replace('\n', ' ').replace('\r', ' '),
            direction == RTL ? Bidi.DIRECTION_RIGHT_TO_LEFT : Bidi.DIRECTION_LEFT_TO_RIGHT);
    // The engine knows no nested runs. A number inside Arabic inside English stays part of the
    // Arabic, and RightToLeftText puts it in order.
    int outer = direction == RTL ? 1 : 0;
    runs.clear();
    if (paragraph.isEmpty()) {
      // The engine expects a run even for an empty text.
      runs.add(new BidiTextRun(0, 0, direction));
    }
    int start = 0;
    for (int end = 1; end <= paragraph.length(); end++) {
      boolean isOuter = levels.getLevelAt(start) == outer;
      if (end == paragraph.length() || (levels.getLevelAt(end) == outer) != isOuter) {
        runs.add(new BidiTextRun(start, end - start, isOuter == (direction == RTL) ? RTL : LTR));
        start = end;
      }
    }
  }

  @Override
  public int countTextRuns() {
    return runs.size();
  }

  /** The engine sorts the runs by their start, so their order here does not matter. */
  @Override
  public BidiTextRun getVisualRun(int index) {
    return runs.get(index);
  }

  @Override
  public byte getBaseDirection(String paragraph) {
    return new Bidi(paragraph.strip(), Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT).baseIsLeftToRight()
        ? LTR
        : RTL;
  }
}
