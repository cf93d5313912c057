package qfq.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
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
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.rendering.ImageType;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.w3c.dom.Element;
import qfq.config.Setting;
import qfq.config.Settings;

/** Draws the pages of a visitor's PDF as pictures. */
public final class PdfPages implements Closeable {
  private static final float POINTS_PER_INCH = 72;
  // The canvas, and the scaled copy of a picture that covers it.
  private static final int BYTES_PER_PIXEL = 8;
  private static final int SMALLEST_CANVAS = 2_000_000;
  private static final int HEAP_PER_CONTENT_BYTE = 3;
  // An SVG is built as a tree before it is written.
  private static final int HEAP_PER_CONTENT_BYTE_OF_SVG = 40;

  private final PDDocument document;
  private final PDFRenderer renderer;
  private final PdfPageCost cost = new PdfPageCost();
  private double mostPixels = (double) DrawingMemory.bytes() / BYTES_PER_PIXEL;

  PdfPages(Path file) throws IOException {
    document = PdfFile.open(file);
    renderer = new StrictPdfRenderer(document);
  }

  /** Within the limits for splitting. */
  public PdfPages(Path file, Settings settings) throws IOException {
    this(file);
    int most = settings.number(Setting.MAX_SPLIT_PAGES);
    if (document.getNumberOfPages() > most) {
      document.close();
      throw new UnfitFile("The PDF has more than " + most + " pages, the setting maxSplitPages.");
    }
    mostPixels = Math.min(mostPixels, settings.number(Setting.MAX_IMAGE_PIXELS));
  }

  public int count() {
    return document.getNumberOfPages();
  }

  /** A page that would have too many pixels is drawn with fewer dots per inch. */
  public void writeJpeg(int index, int dotsPerInch, int quality, OutputStream out)
      throws IOException {
    Pictures.writeJpeg(drawScaled(index, dotsPerInch / POINTS_PER_INCH), quality, out);
  }

  /** The longer side gets that many pixels. */
  BufferedImage draw(int index, int side) {
    Dimension size = size(index);
    return drawScaled(index, side / Math.max(size.getWidth(), size.getHeight()));
  }

  private BufferedImage drawScaled(int index, double wanted) {
    Dimension size = size(index);
    double area = size.getWidth() * size.getHeight();
    try {
      double content = cost.of(document.getPage(index), HEAP_PER_CONTENT_BYTE, subject(index));
      double room =
          Math.max(SMALLEST_CANVAS, (DrawingMemory.bytes() - content) / BYTES_PER_PIXEL - 1);
      double scale = Math.min(wanted, Math.sqrt(Math.min(mostPixels, room) / area));
      return DrawingMemory.use(
          content + area * scale * scale * BYTES_PER_PIXEL,
          subject(index),
          () -> renderer.renderImage(index, (float) scale, ImageType.RGB));
    } catch (IOException e) {
      throw PdfFile.damaged(e);
    }
  }

  /** Letters become outlines, so that the picture needs no fonts. */
  public void writeSvg(int index, OutputStream out) throws IOException {
    Dimension size = size(index);
    DrawingMemory.use(
        cost.of(document.getPage(index), HEAP_PER_CONTENT_BYTE_OF_SVG, subject(index))
            + Math.min(mostPixels / 2, size.getWidth() * size.getHeight()) * BYTES_PER_PIXEL,
        subject(index),
        () -> {
          writeSvg(index, size, out);
          return size;
        });
  }

  private void writeSvg(int index, Dimension size, OutputStream out) throws IOException {
    SVGGraphics2D canvas = new SVGGraphics2D(svgContext(), true);
    canvas.setSVGCanvasSize(size);
    canvas.setBackground(Color.WHITE);
    try {
      renderer.renderPageToGraphics(index, canvas);
    } catch (IOException e) {
      throw PdfFile.damaged(e);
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
      throw PdfFile.damaged(e);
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

  private static String subject(int index) {
    return "Page " + (index + 1) + " of the PDF";
  }
}
