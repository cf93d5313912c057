package qfq.file;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import com.github.weisj.jsvg.parser.resources.ResourcePolicy;
import com.github.weisj.jsvg.renderer.NullPlatformSupport;
import com.github.weisj.jsvg.view.ViewBox;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Draws an SVG. It runs no script, and loads nothing that is not inside the file. */
record SvgImage(SVGDocument document, double heapBytes) {
  private static final int HEAP_PER_FILE_BYTE = 20;

  static SvgImage read(Path file) throws IOException {
    ImagePlugins.install();
    double heapBytes = (double) Files.size(file) * HEAP_PER_FILE_BYTE;
    LoaderContext embeddedOnly =
        LoaderContext.builder().externalResourcePolicy(ResourcePolicy.DENY_EXTERNAL).build();
    SVGDocument document =
        DrawingMemory.use(
            heapBytes,
            "The SVG",
            () ->
                new SVGLoader()
                    .load(
                        new ByteArrayInputStream(SvgRewrite.of(Files.readAllBytes(file))),
                        null,
                        embeddedOnly));
    if (document == null || !(document.size().width > 0 && document.size().height > 0)) {
      throw new IOException("The SVG is damaged.");
    }
    return new SvgImage(document, heapBytes);
  }

  double width() {
    return document.size().width;
  }

  /** The longer side gets that many pixels. */
  BufferedImage draw(int side) throws IOException {
    float width = document.size().width;
    float height = document.size().height;
    float scale = side / Math.max(width, height);
    return DrawingMemory.use(
        heapBytes + 12.0 * side * side,
        "The SVG",
        () -> {
          BufferedImage image =
              Pictures.blank(
                  Math.max(1, Math.round(width * scale)),
                  Math.max(1, Math.round(height * scale)),
                  true);
          Graphics2D canvas = image.createGraphics();
          canvas.setRenderingHint(
              RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
          canvas.setRenderingHint(
              RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
          canvas.scale(scale, scale);
          document.renderWithPlatform(
              NullPlatformSupport.INSTANCE, canvas, new ViewBox(width, height));
          canvas.dispose();
          return image;
        });
  }
}
