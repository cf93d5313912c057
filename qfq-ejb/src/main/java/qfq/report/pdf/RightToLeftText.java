package qfq.report.pdf;

import com.ibm.icu.text.ArabicShaping;
import com.ibm.icu.text.ArabicShapingException;
import com.ibm.icu.text.Bidi;
import com.openhtmltopdf.bidi.BidiReorderer;

/** Joins Arabic letters, and reverses right-to-left text for drawing. */
final class RightToLeftText implements BidiReorderer {
  private final ArabicShaping joining = new ArabicShaping(ArabicShaping.LETTERS_SHAPE);

  @Override
  public String reorderRTLTextToLTR(String text) {
    return new Bidi(text, Bidi.DIRECTION_RIGHT_TO_LEFT).writeReordered(Bidi.DO_MIRRORING);
  }

  @Override
  public String shapeText(String text) {
    try {
      return joining.shape(text);
    } catch (ArabicShapingException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Unchanged, so that a font without a joined form leaves it to the next font. */
  @Override
  public String deshapeText(String text) {
    return text;
  }

  @Override
  public boolean isLiveImplementation() {
    return true;
  }
}
