package qfq.file;

import java.awt.Image;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.rendering.PDFRenderer;

/** Reads images in bounded memory, however many pixels their files claim to have. */
public final class Pictures {
  private Pictures() {}

  /** An image, or the first page of a PDF, at no more than about twice that many pixels a side. */
  public static BufferedImage read(Path file, int side) throws IOException {
    return page(file, 0, side).orElseThrow(() -> new IOException("It has no page."));
  }

  /** As {@link #read}; empty after the last page. Of images, only a TIFF has more than one. */
  public static Optional<BufferedImage> page(Path file, int index, int side) throws IOException {
    try {
      return MimeTypes.of(file).equals(MimeTypes.PDF)
          ? ofPdf(file, index, side)
          : ofImage(file, index, side);
    } catch (RuntimeException damaged) {
      throw new IOException(damaged);
    }
  }

  private static Optional<BufferedImage> ofPdf(Path file, int index, int side) throws IOException {
    try (PDDocument document = Loader.loadPDF(file.toFile())) {
      if (index >= document.getNumberOfPages()) {
        return Optional.empty();
      }
      PDRectangle page = document.getPage(index).getCropBox();
      PDFRenderer renderer = new PDFRenderer(document);
      renderer.setSubsamplingAllowed(true);
      return Optional.of(
          renderer.renderImage(index, side / Math.max(page.getWidth(), page.getHeight())));
    }
  }

  private static Optional<BufferedImage> ofImage(Path file, int index, int side)
      throws IOException {
    try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw new IOException("It is neither an image nor a PDF.");
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(in);
        if (index > 0
            && (!reader.getFormatName().startsWith("tif") || index >= reader.getNumImages(true))) {
          return Optional.empty();
        }
        int step = Math.max(1, Math.max(reader.getWidth(index), reader.getHeight(index)) / side);
        ImageReadParam every = reader.getDefaultReadParam();
        every.setSourceSubsampling(step, step, 0, 0);
        return Optional.of(reader.read(index, every));
      } finally {
        reader.dispose();
      }
    }
  }

  public static BufferedImage scaled(BufferedImage image, double factor) {
    int width = (int) Math.max(1, Math.round(image.getWidth() * factor));
    int height = (int) Math.max(1, Math.round(image.getHeight() * factor));
    BufferedImage scaled = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    scaled
        .getGraphics()
        .drawImage(image.getScaledInstance(width, height, Image.SCALE_AREA_AVERAGING), 0, 0, null);
    return scaled;
  }
}
