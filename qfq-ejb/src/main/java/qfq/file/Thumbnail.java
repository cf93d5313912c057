package qfq.file;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import qfq.text.Tokens;

/**
 * A small PNG of a file, made once and again when the file is newer.
 *
 * @param size {@code 150x}, {@code x100} or {@code 150x100}: the box that it fits into
 */
public record Thumbnail(String path, String size) {
  public static final Pattern SIZE =
      Pattern.compile("(?=.*[1-9])([01]?[0-9]{0,3})x?([01]?[0-9]{0,3})");
  public static final String PUBLIC_FOLDER = "thumbnails/public";
  // Part of the cached file's name. Another one has all thumbnails drawn anew.
  private static final String EDITION = "2/";

  /** The cached file. */
  public Path make(DataFiles files, boolean isPublic) throws IOException {
    Path source = files.require(path);
    Path cached =
        files
            .own(isPublic ? PUBLIC_FOLDER : "thumbnails/private")
            .resolve(Tokens.fingerprint(EDITION + size + "/" + path) + ".png");
    if (!Files.exists(cached)
        || Files.getLastModifiedTime(cached).compareTo(Files.getLastModifiedTime(source)) < 0) {
      String[] box = (size + "x").split("x", -1);
      int width = Integer.parseInt("0" + box[0]);
      int height = Integer.parseInt("0" + box[1]);
      BufferedImage image = draw(source, Math.max(600, Math.max(width, height)));
      double factor =
          Math.min(
              width == 0 ? Double.MAX_VALUE : (double) width / image.getWidth(),
              height == 0 ? Double.MAX_VALUE : (double) height / image.getHeight());
      // With one side free, a very thin picture would otherwise grow without bound.
      double bounded = Math.min(factor, 4000.0 / Math.max(image.getWidth(), image.getHeight()));
      DataFiles.write(cached, out -> ImageIO.write(Pictures.scaled(image, bounded), "png", out));
    }
    return cached;
  }

  private static BufferedImage draw(Path source, int side) throws IOException {
    try {
      return Pictures.read(source, side);
    } catch (UndrawableFile named) {
      return TypeTile.draw(named.label());
    }
  }
}
