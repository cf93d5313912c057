package qfq.file;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.metadata.exif.ExifDirectoryBase;
import com.drew.metadata.exif.ExifIFD0Directory;
import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Locale;
import java.util.Objects;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** An open image of pixels, whose parts are read as they are stored. */
final class ImageFile implements Closeable {
  // These readers decode the whole image, whatever part is asked for.
  static final int JPEG_2000_BYTES_PER_PIXEL = 15;
  private static final int WEBP_BYTES_PER_PIXEL = 9;
  private static final int TIFF_AS_JPEG = 7;

  private final Path file;
  private final ImageInputStream in;
  private final ImageReader reader;

  ImageFile(Path file) throws IOException {
    ImagePlugins.install();
    this.file = file;
    in = new FileImageInputStream(file.toFile());
    Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
    if (!readers.hasNext()) {
      in.close();
      throw UndrawableFile.ofType(MimeTypes.of(file), null);
    }
    reader = readers.next();
    reader.setInput(in, false, true);
  }

  /** ImageIO's name for it, in lower case. */
  String format() throws IOException {
    return reader.getFormatName().toLowerCase(Locale.ROOT);
  }

  /** Only a TIFF has several pages; the frames of an animation are none. */
  boolean hasPage(int index) throws IOException {
    return index == 0 || (format().startsWith("tif") && index < reader.getNumImages(true));
  }

  Rectangle bounds(int index) throws IOException {
    return new Rectangle(reader.getWidth(index), reader.getHeight(index));
  }

  boolean hasAlpha() throws IOException {
    return reader.getImageTypes(0).next().getColorModel().hasAlpha();
  }

  /** The heap that the reader fills besides its result. */
  double workingBytes(int index) throws IOException {
    Rectangle size = bounds(index);
    double pixels = size.getWidth() * size.getHeight();
    return switch (format()) {
      case "webp" -> pixels * WEBP_BYTES_PER_PIXEL;
      case "jpeg 2000", "jpeg2000" -> pixels * JPEG_2000_BYTES_PER_PIXEL;
      case "jbig2" -> pixels / 2;
      // A strip or a tile is decoded whole.
      case "tif", "tiff" -> 4.0 * reader.getTileWidth(index) * reader.getTileHeight(index);
      default -> size.getWidth() * 64;
    };
  }

  /** Reads one pixel out of each {@code step}, across and down. */
  BufferedImage read(int index, Rectangle part, int step) throws IOException {
    ImageReadParam options = reader.getDefaultReadParam();
    options.setSourceRegion(part);
    options.setSourceSubsampling(step, step, 0, 0);
    try {
      BufferedImage image = reader.read(index, options);
      return image.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_CMYK
          ? ofInks(image)
          : withTrueGreys(image);
    } catch (IIOException e) {
      if (isUnsupportedJpeg(e)) {
        throw new UndrawableFile(
            "JPEG", "This kind of JPEG cannot be drawn: " + e.getMessage() + ".", e);
      }
      throw e;
    }
  }

  /** Java reads neither arithmetic coding nor 12 bits, which is no fault of the file. */
  static boolean isUnsupportedJpeg(Exception failure) {
    return String.valueOf(failure.getMessage()).matches("(?s)Unsupported JPEG.*|.*arithmetic.*");
  }

  Orientation orientation() {
    return Orientation.ofExif(exifNumber(ExifDirectoryBase.TAG_ORIENTATION));
  }

  /** The value of a tag, or 1, which is the default of those that are read here. */
  private int exifNumber(int tag) {
    try {
      ExifIFD0Directory exif =
          ImageMetadataReader.readMetadata(file.toFile())
              .getFirstDirectoryOfType(ExifIFD0Directory.class);
      return exif == null ? 1 : Objects.requireNonNullElse(exif.getInteger(tag), 1);
    } catch (ImageProcessingException | IOException noMetadata) {
      return 1;
    }
  }

  /** Without a colour profile, Java brightens print colours as it does greys. */
  private BufferedImage ofInks(BufferedImage image) throws IOException {
    if (format().startsWith("tif")
        && exifNumber(ExifDirectoryBase.TAG_COMPRESSION) == TIFF_AS_JPEG) {
      // Java inverts its inks.
      throw new UndrawableFile(
          "CMYK TIFF", "A CMYK TIFF with JPEG compression cannot be drawn.", null);
    }
    ColorModel model = image.getColorModel();
    if (model.getColorSpace() instanceof ICC_ColorSpace || model.hasAlpha()) {
      return image;
    }
    int width = image.getWidth();
    double full = Math.pow(2, model.getComponentSize(0)) - 1;
    BufferedImage result = Pictures.blank(width, image.getHeight(), false);
    int[] inks = new int[width * 4];
    int[] row = new int[width * 3];
    for (int y = 0; y < image.getHeight(); y++) {
      image.getRaster().getPixels(0, y, width, 1, inks);
      for (int i = 0; i < row.length; i++) {
        int pixel = i / 3 * 4;
        row[i] =
            (int) Math.round(255 * (1 - inks[pixel + i % 3] / full) * (1 - inks[pixel + 3] / full));
      }
      result.getRaster().setPixels(0, y, width, 1, row);
    }
    return result;
  }

  @Override
  public void close() throws IOException {
    reader.dispose();
    in.close();
  }

  /** Java takes grey samples for linear light and brightens them. Files mean them as sRGB. */
  private static BufferedImage withTrueGreys(BufferedImage image) {
    ColorModel model = image.getColorModel();
    if (!(model instanceof ComponentColorModel)
        || model.getColorSpace().getType() != ColorSpace.TYPE_GRAY) {
      return image;
    }
    int width = image.getWidth();
    int bands = image.getRaster().getNumBands();
    double toByte = 255 / (Math.pow(2, model.getComponentSize(0)) - 1);
    BufferedImage result = Pictures.blank(width, image.getHeight(), model.hasAlpha());
    int[] samples = new int[width * bands];
    int[] row = new int[width];
    for (int y = 0; y < image.getHeight(); y++) {
      image.getRaster().getPixels(0, y, width, 1, samples);
      for (int x = 0; x < width; x++) {
        int grey = (int) Math.round(samples[x * bands] * toByte);
        int alpha = model.hasAlpha() ? (int) Math.round(samples[x * bands + 1] * toByte) : 255;
        row[x] = (alpha << 24) | (grey * 0x010101);
      }
      result.setRGB(0, y, width, 1, row, 0, width);
    }
    return result;
  }
}
