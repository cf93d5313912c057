package qfq.file;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.util.Set;

/** How to show a picture: mirrored from left to right if asked, and then turned clockwise. */
record Orientation(int quarters, boolean mirrored) {
  static final Orientation UPRIGHT = new Orientation(0, false);

  static Orientation ofExif(int value) {
    int quarters =
        switch (value) {
          case 6, 7 -> 1;
          case 3, 4 -> 2;
          case 5, 8 -> 3;
          default -> 0;
        };
    return new Orientation(quarters, Set.of(2, 4, 5, 7).contains(value));
  }

  Rectangle bounds(int width, int height) {
    return quarters % 2 == 0 ? new Rectangle(width, height) : new Rectangle(height, width);
  }

  /** Takes a picture of that size into its {@link #bounds}. */
  AffineTransform move(int width, int height) {
    Rectangle target = bounds(width, height);
    AffineTransform move =
        AffineTransform.getTranslateInstance(target.getCenterX(), target.getCenterY());
    move.quadrantRotate(quarters);
    move.scale(mirrored ? -1 : 1, 1);
    move.translate(-width / 2.0, -height / 2.0);
    return move;
  }

  /** A copy in plain sRGB. */
  BufferedImage applyTo(BufferedImage image) {
    Rectangle size = bounds(image.getWidth(), image.getHeight());
    BufferedImage target =
        Pictures.blank(size.width, size.height, image.getColorModel().hasAlpha());
    Graphics2D canvas = target.createGraphics();
    canvas.drawImage(image, move(image.getWidth(), image.getHeight()), null);
    canvas.dispose();
    return target;
  }
}
