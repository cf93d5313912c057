package qfq.file;

import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Draws images upright and in bounded memory, however many pixels their files claim to have. A
 * damaged file gives an IOException, and one of another type an {@link UndrawableFile}.
 */
public final class Pictures {
  private static final Set<String> PHOTO_TYPES = Set.of(MimeTypes.JPEG, "image/webp", "image/jp2");
  private static final int PHOTO_QUALITY = 90;

  private Pictures() {}

  /** An image, or the first page of a PDF, at no more than about twice that many pixels a side. */
  public static BufferedImage read(Path file, int side) throws IOException {
    return page(file, 0, side).orElseThrow(() -> new IOException("It has no page."));
  }

  /** As {@link #read}; empty after the last page. Of images, only a TIFF has more than one. */
  public static Optional<BufferedImage> page(Path file, int index, int side) throws IOException {
    try {
      return switch (MimeTypes.of(file)) {
        case MimeTypes.PDF -> ofPdf(file, index, side);
        case MimeTypes.SVG ->
            index == 0 ? Optional.of(SvgImage.read(file).draw(side)) : Optional.empty();
        default -> ofPixels(file, index, side);
      };
    } catch (UndrawableFile named) {
      throw named;
    } catch (RuntimeException damaged) {
      throw new IOException(damaged);
    }
  }

  /** The width at which a browser shows the image, in CSS pixels. */
  public static double shownWidth(Path file) throws IOException {
    if (MimeTypes.of(file).equals(MimeTypes.SVG)) {
      return SvgImage.read(file).width();
    }
    try (ImageFile image = new ImageFile(file)) {
      Rectangle stored = image.bounds(0);
      return image.orientation().bounds(stored.width, stored.height).width;
    }
  }

  /** A JPEG if the picture comes from a photo, which keeps a document small; otherwise a PNG. */
  public static byte[] encode(BufferedImage picture, String sourceType) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (PHOTO_TYPES.contains(sourceType) && !picture.getColorModel().hasAlpha()) {
      writeJpeg(picture, PHOTO_QUALITY, bytes);
    } else {
      ImageIO.write(picture, "png", bytes);
    }
    return bytes.toByteArray();
  }

  static BufferedImage blank(int width, int height, boolean hasAlpha) {
    return new BufferedImage(
        width, height, hasAlpha ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_3BYTE_BGR);
  }

  static BufferedImage scaled(BufferedImage image, double factor) {
    int width = (int) Math.max(1, Math.round(image.getWidth() * factor));
    int height = (int) Math.max(1, Math.round(image.getHeight() * factor));
    BufferedImage scaled = blank(width, height, image.getColorModel().hasAlpha());
    Graphics2D canvas = scaled.createGraphics();
    canvas.drawImage(
        image.getScaledInstance(width, height, Image.SCALE_AREA_AVERAGING), 0, 0, null);
    canvas.dispose();
    return scaled;
  }

  static void writeJpeg(BufferedImage image, int quality, OutputStream out) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    try (ImageOutputStream target = new MemoryCacheImageOutputStream(out)) {
      ImageWriteParam options = writer.getDefaultWriteParam();
      options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      options.setCompressionQuality(quality / 100f);
      writer.setOutput(target);
      writer.write(null, new IIOImage(image, null, null), options);
    } finally {
      writer.dispose();
    }
  }

  private static Optional<BufferedImage> ofPdf(Path file, int index, int side) throws IOException {
    try (PdfPages pages = new PdfPages(file)) {
      return index < pages.count() ? Optional.of(pages.draw(index, side)) : Optional.empty();
    }
  }

  private static Optional<BufferedImage> ofPixels(Path file, int index, int side)
      throws IOException {
    try (ImageFile image = new ImageFile(file)) {
      if (!image.hasPage(index)) {
        return Optional.empty();
      }
      Rectangle stored = image.bounds(index);
      int step = Math.max(1, Math.max(stored.width, stored.height) / side);
      double pixels = stored.getWidth() * stored.getHeight() / step / step;
      return Optional.of(
          DrawingMemory.use(
              pixels * 8 + image.workingBytes(index),
              "The image",
              () -> image.orientation().applyTo(image.read(index, stored, step))));
    }
  }
}
