package qfq.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.image.RenderedImage;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.rendering.ImageType;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import qfq.config.Setting;
import qfq.config.Settings;

/** Draws the pages of a visitor's PDF as pictures. */
public final class PdfPages implements Closeable {
  private static final float POINTS_PER_INCH = 72;

  private final PDDocument document;
  private final PDFRenderer renderer;
  private final int mostPixels;

  public PdfPages(Path file, Settings settings) throws IOException {
    document = load(file);
    int most = settings.number(Setting.MAX_SPLIT_PAGES);
    if (document.getNumberOfPages() > most) {
      document.close();
      throw new UnfitFile("The PDF has more than " + most + " pages, the setting maxSplitPages.");
    }

    renderer = new PDFRenderer(document);
    renderer.setSubsamplingAllowed(true);
    mostPixels = settings.number(Setting.MAX_IMAGE_PIXELS);
  }

  /** Refuses a PDF that is damaged, or that needs a password to open. */
  static PDDocument load(Path file) throws IOException {
    PDDocument loaded;
    try {
      loaded = Loader.loadPDF(file.toFile());
    } catch (InvalidPasswordException e) {
      throw new UnfitFile("The PDF is encrypted. Please save it without a password.", e);
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
    if (loaded.getNumberOfPages() < 1) {
      loaded.close();
      throw damaged(null);
    }
    return loaded;
  }

  public int count() {
    return document.getNumberOfPages();
  }

  /** A page that would have too many pixels is drawn with fewer dots per inch. */
  public void writeJpeg(int index, int dotsPerInch, int quality, OutputStream out)
      throws IOException {
    Dimension size = size(index);
    double scale =
        Math.min(
            dotsPerInch / POINTS_PER_INCH,
            Math.sqrt(mostPixels / (size.getWidth() * size.getHeight())));
    RenderedImage image;
    try {
      image = renderer.renderImage(index, (float) scale, ImageType.RGB);
    } catch (IOException e) {
      throw damaged(e);
    }
    Photo.writeJpeg(image, quality, out);
  }

  /** Letters become outlines, so that the picture needs no fonts. */
  public void writeSvg(int index, OutputStream out) throws IOException {
    Dimension size = size(index);
    SVGGraphics2D canvas = new SVGGraphics2D(svgContext(), true);
    canvas.setSVGCanvasSize(size);
    canvas.setBackground(Color.WHITE);
    try {
      renderer.renderPageToGraphics(index, canvas);
    } catch (IOException e) {
      throw damaged(e);
    }
    Element root = canvas.getRoot();
    root.setAttribute("viewBox", "0 0 " + size.width + " " + size.height);
    Writer text = new OutputStreamWriter(out, UTF_8);
    canvas.stream(root, text, false, false);
    text.flush();
  }

  @Override
  public void close() throws IOException {
    document.close();
  }

  private Dimension size(int index) {
    try {
      PDPage page = document.getPage(index);
      PDRectangle box = page.getCropBox();
      int width = Math.max(1, Math.round(box.getWidth()));
      int height = Math.max(1, Math.round(box.getHeight()));
      boolean turned = page.getRotation() % 180 != 0;
      return new Dimension(turned ? height : width, turned ? width : height);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw damaged(e);
    }
  }

  private static SVGGeneratorContext svgContext() throws IOException {
    try {
      SVGGeneratorContext context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
      context.setComment(null);
      // Batik's own encoder is a further library.
      context.setImageHandler(
          new ImageHandlerBase64Encoder() {
            @Override
            public void encodeImage(RenderedImage image, OutputStream png) {
              try {
                ImageIO.write(image, "png", png);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            }
          });
      return context;
    } catch (ParserConfigurationException e) {
      throw new IOException(e);
    }
  }

  private static UnfitFile damaged(@Nullable Throwable cause) {
    return new UnfitFile("The PDF is damaged.", cause);
  }
}
