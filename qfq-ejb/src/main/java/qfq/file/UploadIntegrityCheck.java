package qfq.file;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import qfq.config.Setting;
import qfq.config.Settings;

/** Opens a file of a type that QFQ can read, and refuses it if it is damaged or encrypted. */
final class UploadIntegrityCheck {
  private static final int SAMPLE_SIDE = 64;
  // A reader holds several whole rows, and all coefficients of a progressive JPEG.
  private static final int LONGEST_SIDE = 20_000;
  private static final Semaphore AT_A_TIME = new Semaphore(2, true);

  private UploadIntegrityCheck() {}

  static void require(Path file, String type, Settings settings) throws IOException {
    AT_A_TIME.acquireUninterruptibly();
    try {
      examine(file, type, settings);
    } finally {
      AT_A_TIME.release();
    }
  }

  private static void examine(Path file, String type, Settings settings) throws IOException {
    Container container = Container.of(file);
    if (type.equals(MimeTypes.PDF)) {
      new PdfEnvelope(file).requireSound();
    } else if (Set.of("image/png", "image/jpeg", "image/gif").contains(type)) {
      requireImage(file, settings.number(Setting.MAX_IMAGE_PIXELS));
    } else if (container == Container.ZIP) {
      Archive.verify(file, settings);
    } else if (container == Container.OLE2) {
      requireOfficeFile(file);
    }
  }

  private static void requireImage(Path file, int mostPixels) {
    ImagePlugins.install();
    try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
      ImageReader reader = ImageIO.getImageReaders(in).next();
      try {
        reader.setInput(in, true, true);
        decode(reader, mostPixels);
      } finally {
        reader.dispose();
      }
    } catch (IOException | RuntimeException e) {
      if (!ImageFile.isUnsupportedJpeg(e)) {
        throw new UnfitFile("The image is damaged.", e);
      }
    }
  }

  /** Of an image with too many pixels, only the header is read. */
  private static void decode(ImageReader reader, int mostPixels) throws IOException {
    int width = reader.getWidth(0);
    int height = reader.getHeight(0);
    if ((long) width * height > mostPixels || Math.max(width, height) > LONGEST_SIDE) {
      return;
    }
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    int step = Math.max(1, Math.max(width, height) / SAMPLE_SIDE);
    ImageReadParam sample = reader.getDefaultReadParam();
    sample.setSourceSubsampling(step, step, 0, 0);
    // Each of a JPEG's scans, of which there may be thousands, would be decoded in full.
    // A raster needs no colour model, which Java lacks for CMYK.
    if (reader.canReadRaster()) {
      sample.setSourceProgressivePasses(0, 1);
      reader.readRaster(0, sample);
    } else {
      reader.read(0, sample);
    }
    // For a JPEG that is cut off, the reader only warns.
    if (warnings.stream().anyMatch(warning -> warning.contains("premature end of data"))) {
      throw new IIOException(warnings.toString());
    }
  }

  /** Office wraps an encrypted docx or xlsx in its older container. */
  private static void requireOfficeFile(Path file) {
    boolean encrypted;
    try (POIFSFileSystem container = new POIFSFileSystem(file.toFile(), true)) {
      encrypted = container.getRoot().hasEntry("EncryptedPackage");
    } catch (IOException | RuntimeException e) {
      throw new UnfitFile("The file is damaged.", e);
    }
    if (encrypted) {
      throw new UnfitFile("The file is encrypted. Please save it without a password.");
    }
  }
}
