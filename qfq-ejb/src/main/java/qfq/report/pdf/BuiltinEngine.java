package qfq.report.pdf;

import com.openhtmltopdf.extend.FSImage;
import com.openhtmltopdf.layout.SharedContext;
import com.openhtmltopdf.pdfboxout.PdfBoxRenderer;
import com.openhtmltopdf.pdfboxout.PdfRendererBuilder;
import com.openhtmltopdf.util.XRLog;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Bidi;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jsoup.helper.W3CDom;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Entities;
import qfq.file.DrawingMemory;
import qfq.file.ImagePlugins;
import qfq.file.MimeTypes;
import qfq.file.Photo;
import qfq.file.Pictures;
import qfq.file.UnfitFile;

/** Prints with OpenHTMLtoPDF, which knows CSS 2.1 and runs no scripts. */
final class BuiltinEngine implements PdfEngine {
  static final String IMAGE_ENDING = ".image";

  private static final int PICTURE_SIDE = 1600;
  private static final int SVG_DOTS_PER_PIXEL = 6;
  private static final int LARGEST_UNCHANGED_JPEG = 3 << 20;
  private static final int HEAP_PER_ELEMENT = 3500;

  static {
    XRLog.setLoggingEnabled(false);
  }

  private final PrintJob job;
  private final PrintOptions options;
  private final Set<String> embedded = new HashSet<>();
  // A picture that was drawn anew still takes the room that its file asks for.
  private final Map<String, Double> shownWidths = new HashMap<>();

  BuiltinEngine(PrintJob job, PrintOptions options) {
    this.options = options;
    this.job = job;
  }

  @Override
  public String embedPicture(Path file) throws IOException {
    String type = MimeTypes.of(file);
    if (type.equals(MimeTypes.PDF)) {
      return embed(Files.readAllBytes(file), ".pdf");
    }
    double width = Pictures.shownWidth(file);
    if (type.equals(MimeTypes.JPEG)
        && Files.size(file) <= LARGEST_UNCHANGED_JPEG
        && !Photo.needsTurning(file)) {
      return embed(Files.readAllBytes(file), IMAGE_ENDING);
    }
    int side =
        type.equals(MimeTypes.SVG)
            ? (int)
                Math.max(
                    PICTURE_SIDE / 2.0, Math.min(2.0 * PICTURE_SIDE, width * SVG_DOTS_PER_PIXEL))
            : PICTURE_SIDE;
    BufferedImage picture = Pictures.read(file, side);
    String url = embed(Pictures.encode(picture, type), IMAGE_ENDING);
    if (picture.getWidth() != width) {
      shownWidths.put(url, width);
    }
    return url;
  }

  @Override
  public String embedFont(Path file) throws IOException {
    return embed(FontFile.asTrueType(Files.readAllBytes(file)), ".ttf");
  }

  @Override
  public Path print(Document page) throws IOException {
    ImagePlugins.install();
    drawInlineSvg(page);
    ScreenParts.replace(page);
    Icons icons = new Icons(page, job.visit());
    page.head()
        .prependChild(
            PageCopy.style(options.defaultCss() + BootstrapRules.apply(page) + icons.css()));
    PdfFonts fonts = new PdfFonts(job, page, icons);
    Path pdf = job.newFile(".pdf");
    return DrawingMemory.use(
        (double) page.getAllElements().size() * HEAP_PER_ELEMENT,
        "This page as a PDF",
        () -> {
          layOut(page, fonts, pdf);
          return pdf;
        });
  }

  private void layOut(Document page, PdfFonts fonts, Path pdf) throws IOException {
    char[] text = page.text().toCharArray();
    boolean isBidi = Bidi.requiresBidi(text, 0, text.length) || page.selectFirst("[dir]") != null;
    org.w3c.dom.Document dom = new W3CDom().fromJsoup(page);
    TableFit tables = new TableFit(job::warn);
    TextFit lines = new TextFit(job::warn);
    boolean fits = false;
    while (!fits) {
      PdfRendererBuilder builder = new PdfRendererBuilder();
      fonts.addTo(builder);
      if (isBidi) {
        builder.useUnicodeBidiSplitter(DirectionRuns::new);
        builder.useUnicodeBidiReorderer(new RightToLeftText());
      }
      builder.useUriResolver((base, url) -> embedded.contains(url) ? url : null);
      try (OutputStream out = Files.newOutputStream(pdf);
          PdfBoxRenderer renderer =
              builder.withW3cDocument(dom, "").toStream(out).buildPdfRenderer()) {
        SharedContext context = renderer.getSharedContext();
        context.setReplacedElementFactory(new SizedImages(context.getReplacedElementFactory()));
        context.setTextRenderer(new GlyphCheck(job.missingGlyphs()));
        context.setReplacementText("\uFFFD");
        shownWidths.forEach((url, width) -> resize(renderer, url, width));
        renderer.layout();
        fits = !tables.narrow(renderer) && !lines.narrow(renderer);
        if (fits) {
          renderer.createPDF();
        }
      }
    }
  }

  /** The renderer keeps the image, and gives each use of it this size to start from. */
  private static void resize(PdfBoxRenderer renderer, String url, double width) {
    FSImage image =
        renderer.getSharedContext().getUserAgentCallback().getImageResource(url).getImage();
    if (image != null) {
      image.scale((int) (width * renderer.getSharedContext().getDotsPerPixel()), -1);
    }
  }

  private void drawInlineSvg(Document page) throws IOException {
    Map<String, String> drawn = new HashMap<>();
    for (Element svg : page.select("svg:not(svg svg)")) {
      Document file = new Document("");
      file.outputSettings()
          .syntax(Document.OutputSettings.Syntax.xml)
          .escapeMode(Entities.EscapeMode.xhtml)
          .prettyPrint(false);
      Element root = svg.clone().removeAttr("style").attr("xmlns", "http://www.w3.org/2000/svg");
      String xml =
          file.appendChild(root.attr("xmlns:xlink", "http://www.w3.org/1999/xlink")).html();
      try {
        if (!drawn.containsKey(xml)) {
          drawn.put(xml, embedPicture(Files.writeString(job.newFile(".svg"), xml)));
        }
        Element image = new Element("img").attr("src", drawn.get(xml));
        String width = svg.attr("width").endsWith("%") ? "width: " + svg.attr("width") + ";" : "";
        if (svg.hasAttr("hidden")) {
          image.attr("hidden", "");
        }
        svg.replaceWith(
            image
                .attr("id", svg.id())
                .attr("class", svg.className())
                .attr("style", width + svg.attr("style")));
      } catch (UnfitFile | IOException e) {
        job.warn("an <svg> cannot be drawn: " + e.getMessage());
        svg.remove();
      }
    }
  }

  private String embed(byte[] content, String ending) throws IOException {
    String url = Files.write(job.newFile(ending), content).toUri().toString();
    embedded.add(url);
    return url;
  }
}
