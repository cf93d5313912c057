package qfq.file;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.rendering.PDFRenderer;

/**
 * The thumbnail of a file that cannot be drawn: a grey tile that names the cause. It is set as a
 * PDF, because Java's own text drawing needs fonts on the server.
 */
final class TypeTile {
  private static final float WIDTH = 600;
  private static final float HEIGHT = 450;

  private TypeTile() {}

  static BufferedImage draw(String label) throws IOException {
    try (PDDocument document = new PDDocument();
        InputStream face = DejaVu.open("Sans")) {
      PDFont font = PDType0Font.load(document, face, false);
      PDPage page = new PDPage(new PDRectangle(WIDTH, HEIGHT));
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.setNonStrokingColor(new Color(0xe9ecef));
        content.addRect(0, 0, WIDTH, HEIGHT);
        content.fill();
        content.setNonStrokingColor(new Color(0x343a40));
        centre(content, font, label, 130, 220);
        centre(content, font, "No preview", 56, 110);
      }
      return new PDFRenderer(document).renderImage(0);
    }
  }

  private static void centre(
      PDPageContentStream content, PDFont font, String text, float largest, float baseline)
      throws IOException {
    float ems = font.getStringWidth(text) / 1000;
    float size = Math.min(largest, 0.9f * WIDTH / ems);
    content.beginText();
    content.setFont(font, size);
    content.newLineAtOffset((WIDTH - ems * size) / 2, baseline);
    content.showText(text);
    content.endText();
  }
}
