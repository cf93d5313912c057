package qfq.report.pdf;

import com.openhtmltopdf.extend.FontContext;
import com.openhtmltopdf.pdfboxout.PdfBoxFSFont;
import com.openhtmltopdf.pdfboxout.PdfBoxTextRenderer;
import com.openhtmltopdf.render.FSFont;
import java.util.Set;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** Notes the characters that no font has. All text that is printed is first measured here. */
final class GlyphCheck extends PdfBoxTextRenderer {
  private static final Set<Byte> INVISIBLE =
      Set.of(Character.CONTROL, Character.FORMAT, Character.SURROGATE);

  private final Set<Integer> missing;

  GlyphCheck(Set<Integer> missing) {
    this.missing = missing;
  }

  @Override
  public int getWidth(FontContext context, FSFont font, String text) {
    text.codePoints()
        .filter(code -> code > '~' && !INVISIBLE.contains((byte) Character.getType(code)))
        .filter(code -> !Character.isSpaceChar(code) && !has((PdfBoxFSFont) font, code))
        .forEach(missing::add);
    return super.getWidth(context, font, text);
  }

  private static boolean has(PdfBoxFSFont fonts, int code) {
    return fonts.getFontDescriptions().stream()
        .anyMatch(
            each ->
                each.getFont() instanceof PDType0Font font
                    && font.getCmapLookup().getGlyphId(code) != 0);
  }
}
