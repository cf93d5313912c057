package qfq.file;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.metadata.exif.ExifDirectoryBase;
import com.drew.metadata.exif.ExifIFD0Directory;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Objects;
import java.util.Set;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import qfq.config.Setting;
import qfq.config.Settings;

/** An image at its full size, to be turned or cut and written in its own format again. */
public final class Photo {
  private static final int QUALITY = 92;

  private final BufferedImage image;
  private final String format;

  private Photo(BufferedImage image, String format) {
    this.image = image;
    this.format = format;
  }

  /** Whether its EXIF data asks the viewer to turn or mirror it. */
  public static boolean needsTurning(Path file) {
    return orientation(file) > 1;
  }

  /** The image as a browser shows it. */
  public static Photo upright(Path file, Settings settings) {
    Photo stored = read(file, settings.number(Setting.MAX_IMAGE_PIXELS));
    int orientation = orientation(file);
    int quarters =
        switch (orientation) {
          case 6, 7 -> 1;
          case 3, 4 -> 2;
          case 5, 8 -> 3;
          default -> 0;
        };
    return stored.turned(quarters, Set.of(2, 4, 5, 7).contains(orientation));
  }

  /** Mirrored from left to right if asked, and then turned clockwise. */
  public Photo turned(int quarters, boolean mirrored) {
    if (quarters == 0 && !mirrored) {
      return this;
    }
    int width = quarters % 2 == 0 ? image.getWidth() : image.getHeight();
    int height = quarters % 2 == 0 ? image.getHeight() : image.getWidth();
    AffineTransform move = AffineTransform.getTranslateInstance(width / 2.0, height / 2.0);
    move.quadrantRotate(quarters);
    move.scale(mirrored ? -1 : 1, 1);
    move.translate(-image.getWidth() / 2.0, -image.getHeight() / 2.0);
    return drawn(image, width, height, move);
  }

  /** The part is given in fractions of the width and the height. */
  public Photo cut(Rectangle2D part) {
    int left = (int) Math.min(image.getWidth() - 1, Math.round(part.getX() * image.getWidth()));
    int top = (int) Math.min(image.getHeight() - 1, Math.round(part.getY() * image.getHeight()));
    int right = (int) Math.min(image.getWidth(), Math.round(part.getMaxX() * image.getWidth()));
    int bottom = (int) Math.min(image.getHeight(), Math.round(part.getMaxY() * image.getHeight()));
    return new Photo(
        image.getSubimage(left, top, Math.max(1, right - left), Math.max(1, bottom - top)), format);
  }

  public Photo resized(int width, Settings settings) {
    double factor = width / (double) image.getWidth();
    requireFew(width * factor * image.getHeight(), settings.number(Setting.MAX_IMAGE_PIXELS));
    BufferedImage scaled = Pictures.scaled(image, factor);
    return drawn(scaled, scaled.getWidth(), scaled.getHeight(), new AffineTransform());
  }

  public void writeTo(OutputStream out) throws IOException {
    if (format.equalsIgnoreCase("jpeg")) {
      writeJpeg(image, QUALITY, out);
    } else if (!ImageIO.write(image, format, out)) {
      throw new UnfitFile("An image of the format " + format + " cannot be changed.");
    }
  }

  static void writeJpeg(RenderedImage image, int quality, OutputStream out) throws IOException {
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

  private Photo drawn(BufferedImage source, int width, int height, AffineTransform move) {
    BufferedImage target =
        new BufferedImage(
            width,
            height,
            image.getColorModel().hasAlpha()
                ? BufferedImage.TYPE_INT_ARGB
                : BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D canvas = target.createGraphics();
    canvas.drawImage(source, move, null);
    canvas.dispose();
    return new Photo(target, format);
  }

  private static Photo read(Path file, int mostPixels) {
    try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw new UnfitFile("Only PNG, JPEG, GIF, BMP and TIFF images can be turned or cut.");
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(in);
        requireFew((double) reader.getWidth(0) * reader.getHeight(0), mostPixels);
        return new Photo(reader.read(0), reader.getFormatName());
      } finally {
        reader.dispose();
      }
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new UnfitFile("The image is damaged.", e);
    }
  }

  private static void requireFew(double pixels, int most) {
    if (pixels > most) {
      throw new UnfitFile(
          "The image has more than " + most + " pixels, the setting maxImagePixels.");
    }
  }

  private static int orientation(Path file) {
    try {
      ExifIFD0Directory exif =
          ImageMetadataReader.readMetadata(file.toFile())
              .getFirstDirectoryOfType(ExifIFD0Directory.class);
      return exif == null
          ? 1
          : Objects.requireNonNullElse(exif.getInteger(ExifDirectoryBase.TAG_ORIENTATION), 1);
    } catch (ImageProcessingException | IOException e) {
      throw new UnfitFile("The image is damaged, or of a format that cannot be turned or cut.", e);
    }
  }
}
