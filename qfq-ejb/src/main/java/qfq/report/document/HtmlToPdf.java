package qfq.report.document;

import com.openhtmltopdf.outputdevice.helper.BaseRendererBuilder.FontStyle;
import com.openhtmltopdf.pdfboxout.PdfRendererBuilder;
import com.openhtmltopdf.util.XRLog;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jsoup.Jsoup;
import org.jsoup.helper.W3CDom;
import org.jspecify.annotations.Nullable;
import qfq.file.DataFiles;
import qfq.report.link.ThumbnailImage;
import qfq.store.Visit;

/**
 * Lays out markup as a PDF. It loads nothing but the app's static files, thumbnails and data URLs.
 */
final class HtmlToPdf {
  private static final String FONTS = "/net/sf/jasperreports/fonts/dejavu/DejaVuSans";
  private static final String STYLE =
      """
      @page { size: %s; margin: 18mm; }
      body { font-family: sans, sans-serif; font-size: 9.5pt; line-height: 1.35; }
      h1, h2, h3 { page-break-after: avoid; }
      table { border-collapse: collapse; -fs-table-paginate: paginate; }
      tr { page-break-inside: avoid; }
      .table { width: 100%%; }
      .table th, .table td { padding: 3pt 5pt; border-bottom: 0.5pt solid #ccc; text-align: left; vertical-align: top; }
      img { max-width: 100%%; }
      a { color: inherit; text-decoration: none; }
      .btn, .hidden, .hidden-print, .sr-only, form, script { display: none; }
      .text-right, .table .text-right { text-align: right; }
      .text-center { text-align: center; }
      .text-muted, small { color: #666; }
      """;

  static {
    XRLog.setLoggingEnabled(false);
  }

  private HtmlToPdf() {}

  /** Of the options, {@code --orientation} and {@code --page-size} count. */
  static void write(String html, Map<String, String> options, Visit visit, OutputStream out)
      throws IOException {
    DataFiles files = visit.facility(DataFiles.class);
    String size = options.getOrDefault("--page-size", "A4").replaceAll("\\W", "");
    String orientation =
        options.getOrDefault("--orientation", "").equalsIgnoreCase("landscape") ? " landscape" : "";
    org.jsoup.nodes.Document page = Jsoup.parse(html);
    if (files.find("static/print.css").isPresent()) {
      page.head().prepend("<link rel=\"stylesheet\" href=\"static/print.css\">");
    }
    page.head().prepend("<style>" + STYLE.formatted(size + orientation) + "</style>");
    PdfRendererBuilder builder = new PdfRendererBuilder();
    font(builder, "", 400, FontStyle.NORMAL);
    font(builder, "-Bold", 700, FontStyle.NORMAL);
    font(builder, "-Oblique", 400, FontStyle.ITALIC);
    font(builder, "-BoldOblique", 700, FontStyle.ITALIC);
    builder.useUriResolver((base, uri) -> resolve(uri, visit, files));
    builder.withW3cDocument(new W3CDom().fromJsoup(page), "").toStream(out).run();
  }

  private static void font(
      PdfRendererBuilder builder, String variant, int weight, FontStyle style) {
    builder.useFont(
        () -> HtmlToPdf.class.getResourceAsStream(FONTS + variant + ".ttf"),
        "sans",
        weight,
        style,
        true);
  }

  private static @Nullable String resolve(@Nullable String uri, Visit visit, DataFiles files) {
    if (uri == null || uri.startsWith("data:image/")) {
      return uri;
    }
    String base = visit.location().base();
    Optional<Path> thumbnail = ThumbnailImage.fileOf(uri, visit);
    if (thumbnail.isPresent()) {
      return thumbnail.get().toUri().toString();
    }
    String path = uri.startsWith(base + "/") ? uri.substring(base.length() + 1) : uri;
    boolean isStatic = path.startsWith("static/") && !path.contains("..");
    return isStatic ? files.find(path).map(file -> file.toUri().toString()).orElse(null) : null;
  }
}
