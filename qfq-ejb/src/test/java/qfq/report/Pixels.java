package qfq.report;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;

/** A picture that a test looks at. */
record Pixels(BufferedImage image) {
  private static final int TOLERANCE = 24;

  static Pixels of(byte[] file) throws IOException {
    return new Pixels(ImageIO.read(new ByteArrayInputStream(file)));
  }

  /** With one pixel for each point. */
  static Pixels ofPage(byte[] pdf, int index) throws IOException {
    try (PDDocument document = Loader.loadPDF(pdf)) {
      return new Pixels(new PDFRenderer(document).renderImage(index));
    }
  }

  static byte[] sample(String name) throws IOException {
    try (InputStream in = Pixels.class.getResourceAsStream("/pictures/" + name)) {
      return in.readAllBytes();
    }
  }

  Color middle() {
    return new Color(image.getRGB(image.getWidth() / 2, image.getHeight() / 2));
  }

  /** The box around all pixels of about that colour; empty if there are none. */
  Rectangle boxOf(Color wanted) {
    Rectangle box = new Rectangle(-1, -1);
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        Color found = new Color(image.getRGB(x, y));
        if (Math.abs(found.getRed() - wanted.getRed()) < TOLERANCE
            && Math.abs(found.getGreen() - wanted.getGreen()) < TOLERANCE
            && Math.abs(found.getBlue() - wanted.getBlue()) < TOLERANCE) {
          box.add(new Rectangle(x, y, 1, 1));
        }
      }
    }
    return box;
  }

  long colours() {
    int width = image.getWidth();
    return Arrays.stream(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
        .distinct()
        .count();
  }
}
