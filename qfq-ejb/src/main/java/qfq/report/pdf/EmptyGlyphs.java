package qfq.report.pdf;

import java.io.IOException;
import java.io.Writer;
import java.util.Set;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;

/** Finds the characters that Chromium has drawn as empty boxes, which is a font's glyph 0. */
final class EmptyGlyphs extends PDFTextStripper {
  // Chromium does not note the character behind each box.
  static final String UNKNOWN = "\uFFFD";

  private final Set<Integer> missing;
  private String meant = UNKNOWN;

  private EmptyGlyphs(Set<Integer> missing) {
    this.missing = missing;
  }

  static void find(PDDocument pdf, Set<Integer> missing) throws IOException {
    new EmptyGlyphs(missing).writeText(pdf, Writer.nullWriter());
  }

  @Override
  public void beginMarkedContentSequence(COSName tag, COSDictionary properties) {
    meant = properties == null ? UNKNOWN : properties.getString(COSName.ACTUAL_TEXT, UNKNOWN);
  }

  @Override
  public void endMarkedContentSequence() {
    meant = UNKNOWN;
  }

  @Override
  protected void showGlyph(Matrix place, PDFont font, int code, Vector advance) {
    if (font instanceof PDType0Font && code == 0) {
      meant.codePoints().forEach(missing::add);
    }
  }
}
