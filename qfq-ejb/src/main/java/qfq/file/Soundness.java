package qfq.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import qfq.config.Setting;
import qfq.config.Settings;

/** Opens a file of a type that QFQ can read, and refuses it if it is damaged or encrypted. */
final class Soundness {
  private static final int SAMPLE_SIDE = 64;

  private Soundness() {}

  static void require(Path file, Settings settings) throws IOException {
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = HexFormat.of().formatHex(in.readNBytes(4));
    }
    String type = MimeTypes.of(file);
    if (type.equals(MimeTypes.PDF)) {
      PdfPages.load(file).close();
    } else if (Set.of("image/png", "image/jpeg", "image/gif").contains(type)) {
      requireImage(file, settings.number(Setting.MAX_IMAGE_PIXELS));
    } else if (start.equals("504b0304")) {
      requireArchive(file, settings);
    } else if (start.equals("d0cf11e0")) {
      requireOfficeFile(file);
    }
  }

  private static void requireImage(Path file, int mostPixels) {
    try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
      ImageReader reader = ImageIO.getImageReaders(in).next();
      try {
        reader.setInput(in, true, true);
        decode(reader, mostPixels);
      } finally {
        reader.dispose();
      }
    } catch (IOException | RuntimeException e) {
      // Java reads neither arithmetic coding nor 12 bits, which is no fault of the file.
      if (!String.valueOf(e.getMessage()).matches("(?s)Unsupported JPEG.*|.*arithmetic.*")) {
        throw new UnfitFile("The image is damaged.", e);
      }
    }
  }

  /** Of an image with too many pixels, only the header is read. */
  private static void decode(ImageReader reader, int mostPixels) throws IOException {
    int width = reader.getWidth(0);
    int height = reader.getHeight(0);
    if ((long) width * height > mostPixels) {
      return;
    }
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    int step = Math.max(1, Math.max(width, height) / SAMPLE_SIDE);
    ImageReadParam sample = reader.getDefaultReadParam();
    sample.setSourceSubsampling(step, step, 0, 0);
    // A raster needs no colour model, which Java lacks for CMYK.
    if (reader.canReadRaster()) {
      reader.readRaster(0, sample);
    } else {
      reader.read(0, sample);
    }
    // For a JPEG that is cut off, the reader only warns.
    if (warnings.stream().anyMatch(warning -> warning.contains("premature end of data"))) {
      throw new IIOException(warnings.toString());
    }
  }

  private static void requireArchive(Path file, Settings settings) throws IOException {
    try (Archive archive = Archive.open(file, settings)) {
      for (String name : archive.names()) {
        try (InputStream entry = archive.read(name)) {
          entry.transferTo(OutputStream.nullOutputStream());
        }
      }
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
