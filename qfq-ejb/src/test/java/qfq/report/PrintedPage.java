package qfq.report;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;

/** The characters on a page of a PDF, in the order in which they are drawn, with their places. */
record PrintedPage(List<TextPosition> characters) {
  static PrintedPage of(byte[] pdf, int index) throws IOException {
    List<TextPosition> characters = new ArrayList<>();
    PDFTextStripper reader =
        new PDFTextStripper() {
          @Override
          protected void processTextPosition(TextPosition character) {
            if (character.getUnicode().length() == 1) {
              characters.add(character);
            }
          }
        };
    reader.setStartPage(index + 1);
    reader.setEndPage(index + 1);
    try (PDDocument document = Loader.loadPDF(pdf)) {
      reader.writeText(document, Writer.nullWriter());
    }
    return new PrintedPage(characters);
  }

  String text() {
    return String.join("", characters.stream().map(TextPosition::getUnicode).toList());
  }

  /** In points from the top left corner, along the baseline. */
  Rectangle2D placeOf(String word) {
    TextPosition first = first(word);
    TextPosition last = characters.get(text().indexOf(word) + word.length() - 1);
    return new Rectangle2D.Double(
        first.getX(), first.getY(), last.getX() + last.getWidth() - first.getX(), 0);
  }

  String fontOf(String word) {
    return first(word).getFont().getName().replaceFirst("^[A-Z]{6}\\+", "");
  }

  double rightEdge() {
    return characters.stream()
        .mapToDouble(each -> each.getX() + each.getWidth())
        .max()
        .orElseThrow();
  }

  private TextPosition first(String word) {
    if (!text().contains(word)) {
      throw new AssertionError(word + " is not in " + text());
    }
    return characters.get(text().indexOf(word));
  }
}
