package qfq.file;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import qfq.config.Setting;
import qfq.config.Settings;

/**
 * An image at its full size, to be turned or cut and written in its own format again. The steps are
 * only noted, so that the heap holds the result and never the whole original beside it.
 */
public final class Photo {
  private static final int QUALITY = 92;
  private static final int BAND_PIXELS = 6_000_000;

  private final Path file;
  private final AffineTransform move;
  private final Rectangle size;
  private final double scale;

  private Photo(Path file, AffineTransform move, Rectangle size, double scale) {
    this.file = file;
    this.move = move;
    this.size = size;
    this.scale = scale;
  }

  /** Whether its EXIF data asks the viewer to turn or mirror it. */
  public static boolean needsTurning(Path file) {
    try (ImageFile image = new ImageFile(file)) {
      return !image.orientation().equals(Orientation.UPRIGHT);
    } catch (UndrawableFile cannotBeTurnedAnyway) {
      return false;
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  /** The image as a browser shows it. */
  public static Photo upright(Path file, Settings settings) {
    try (ImageFile image = new ImageFile(file)) {
      Rectangle stored = image.bounds(0);
      requireFew(stored.getWidth() * stored.getHeight(), settings);
      Orientation orientation = image.orientation();
      return new Photo(file, new AffineTransform(), stored, 1)
          .turned(orientation.quarters(), orientation.mirrored());
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw damaged(e);
    }
  }

  /** Mirrored from left to right if asked, and then turned clockwise. */
  public Photo turned(int quarters, boolean mirrored) {
    Orientation turn = new Orientation(quarters, mirrored);
    return then(turn.move(size.width, size.height), turn.bounds(size.width, size.height));
  }

  /** The part is given in fractions of the width and the height. */
  public Photo cut(Rectangle2D part) {
    int left = (int) Math.min(size.width - 1, Math.round(part.getX() * size.width));
    int top = (int) Math.min(size.height - 1, Math.round(part.getY() * size.height));
    int right = (int) Math.min(size.width, Math.round(part.getMaxX() * size.width));
    int bottom = (int) Math.min(size.height, Math.round(part.getMaxY() * size.height));
    return then(
        AffineTransform.getTranslateInstance(-left, -top),
        new Rectangle(Math.max(1, right - left), Math.max(1, bottom - top)));
  }

  /** This step comes last. */
  public Photo resized(int width, Settings settings) {
    double factor = width / size.getWidth();
    requireFew(width * factor * size.height, settings);
    return new Photo(file, move, size, factor);
  }

  public void writeTo(OutputStream out) throws IOException {
    try (ImageFile image = new ImageFile(file)) {
      String format = image.format();
      double pixels = size.getWidth() * size.getHeight() * (scale == 1 ? 1 : 1 + 3 * scale * scale);
      DrawingMemory.use(
          pixels * (hasAlpha(image) ? 4 : 3) + BAND_PIXELS * 5.0 + image.workingBytes(0),
          "The image",
          () -> {
            BufferedImage result = scale == 1 ? draw(image) : Pictures.scaled(draw(image), scale);
            if (format.equals("jpeg")) {
              Pictures.writeJpeg(result, QUALITY, out);
            } else if (!ImageIO.write(result, format, out)) {
              throw new UnfitFile("An image of the format " + format + " cannot be changed.");
            }
            return result.getWidth();
          });
    }
  }

  private Photo then(AffineTransform step, Rectangle newSize) {
    step.concatenate(move);
    return new Photo(file, step, newSize, scale);
  }

  private BufferedImage draw(ImageFile image) {
    BufferedImage target = Pictures.blank(size.width, size.height, hasAlpha(image));
    Graphics2D canvas = target.createGraphics();
    canvas.transform(move);
    try {
      Rectangle stored = image.bounds(0);
      int rows = Math.max(1, BAND_PIXELS / stored.width);
      for (int top = 0; top < stored.height; top += rows) {
        Rectangle band = stored.intersection(new Rectangle(0, top, stored.width, rows));
        if (move.createTransformedShape(band).intersects(size)) {
          canvas.drawImage(image.read(0, band, 1), 0, top, null);
        }
      }
      return target;
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw damaged(e);
    } finally {
      canvas.dispose();
    }
  }

  private static boolean hasAlpha(ImageFile image) {
    try {
      return !image.format().equals("jpeg") && image.hasAlpha();
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  private static void requireFew(double pixels, Settings settings) {
    int most = settings.number(Setting.MAX_IMAGE_PIXELS);
    if (pixels > most) {
      throw new UnfitFile(
          "The image has more than " + most + " pixels, the setting maxImagePixels.");
    }
  }

  private static UnfitFile damaged(Exception cause) {
    return new UnfitFile("The image is damaged.", cause);
  }
}
