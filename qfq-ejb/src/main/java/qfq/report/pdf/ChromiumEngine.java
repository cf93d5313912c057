package qfq.report.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.DocumentType;
import org.jsoup.nodes.Element;
import qfq.file.DejaVu;
import qfq.file.MimeTypes;
import qfq.file.Pictures;

/** Prints with an installed Chromium, from one HTML file that holds all that the page needs. */
record ChromiumEngine(PrintJob job, PrintOptions options) implements PdfEngine {
  private static final Set<String> BROWSER_TYPES =
      Set.of(MimeTypes.JPEG, MimeTypes.SVG, "image/png", "image/gif", "image/webp", "image/avif");
  private static final int PICTURE_SIDE = 1600;
  private static final int LARGEST_UNCHANGED_PHOTO = 3 << 20;
  private static final int SCRIPT_MILLISECONDS = 1000;
  private static final double PIXELS_PER_MILLIMETRE = 96 / 25.4;

  @Override
  public String embedPicture(Path file) throws IOException {
    String type = MimeTypes.of(file);
    boolean isLargePhoto =
        type.equals(MimeTypes.JPEG) && Files.size(file) > LARGEST_UNCHANGED_PHOTO;
    return BROWSER_TYPES.contains(type) && !isLargePhoto
        ? dataUrl(type, Files.readAllBytes(file))
        : dataUrl("image/png", Pictures.encode(Pictures.read(file, PICTURE_SIDE), type));
  }

  @Override
  public String embedFont(Path file) throws IOException {
    return dataUrl("font/ttf", Files.readAllBytes(file));
  }

  @Override
  public Path print(Document page) throws IOException {
    WebAssets assets = job.visit().facility(WebAssets.class);
    List<Element> head = new ArrayList<>();
    head.add(new Element("meta").attr("charset", "utf-8"));
    head.add(
        new Element("meta")
            .attr("http-equiv", "Content-Security-Policy")
            .attr(
                "content",
                "default-src 'none'; img-src data: blob:; font-src data:; style-src 'unsafe-inline';"
                    + " form-action 'none'; script-src 'nonce-"
                    + job.nonce()
                    + "'"));
    head.add(PageCopy.style(screenCss(assets) + resource("chromium.css") + paperCss() + fontCss()));
    String scripts = page.select("script").html();
    if (Pattern.compile("\\$[(.]|jQuery").matcher(scripts).find()) {
      head.add(PageCopy.script(assets.text(WebAssets.JQUERY), job.nonce()));
    }
    if (scripts.contains("Chart")) {
      head.add(PageCopy.script(assets.text(WebAssets.CHART), job.nonce()));
    }
    head.add(PageCopy.script(resource("chromium.js"), job.nonce()));
    page.head().prependChildren(head);
    page.prependChild(new DocumentType("html", "", ""));
    page.outputSettings().prettyPrint(false).charset(UTF_8);

    Path html = Files.write(job.newFile(".html"), page.outerHtml().getBytes(UTF_8));
    int delay = SCRIPT_MILLISECONDS + (int) options.number("--javascript-delay", 0);
    Path pdf = new ChromiumProcess(job).print(html, delay);
    try (PDDocument printed = Loader.loadPDF(pdf.toFile())) {
      EmptyGlyphs.find(printed, job.missingGlyphs());
    }
    return pdf;
  }

  /** Paper is narrower than Bootstrap's breakpoints, and is to count as a wide screen. */
  private static String screenCss(WebAssets assets) {
    StringBuilder css = new StringBuilder();
    WebAssets.STYLES.forEach(path -> css.append(assets.text(path)).append('\n'));
    return css.toString()
            .replaceAll("@charset[^;]*;|@font-face\\s*\\{[^}]*}", "")
            .replaceAll("@media \\(min-width: ?[0-9.]+px\\)", "@media all")
            .replaceAll("@media \\(max-width: ?[0-9.]+px\\)", "@media not all")
        + fontFace(Icons.FAMILY, "", assets.bytes(WebAssets.ICON_FONT));
  }

  /** Scripts run before the page is printed, and must measure the width that it will have. */
  private String paperCss() {
    return options.defaultCss()
        + "@media screen { body { width: "
        + Math.floor(options.contentWidth() * PIXELS_PER_MILLIMETRE)
        + "px; } }\n";
  }

  /** A server often has no fonts. Those that it has fill the remaining gaps. */
  private String fontCss() throws IOException {
    StringBuilder css = new StringBuilder();
    try (InputStream plain = DejaVu.open("Sans");
        InputStream bold = DejaVu.open("Sans-Bold")) {
      css.append(fontFace("sans", "", plain.readAllBytes()));
      css.append(fontFace("sans", "font-weight: bold", bold.readAllBytes()));
    }
    List<String> families = new ArrayList<>(List.of("sans"));
    for (Path file : new PageFiles(job).fallbackFonts()) {
      String family = "fallback" + families.size();
      families.add(family);
      css.append(fontFace(family, "", Files.readAllBytes(file)));
    }
    return css + "body { font-family: " + String.join(", ", families) + "; }\n";
  }

  private static String fontFace(String family, String more, byte[] file) {
    return "@font-face { font-family: '%s'; src: url(%s); %s }%n"
        .formatted(family, dataUrl("font/ttf", file), more);
  }

  /** Chromium tells a picture's or a font's format from its content; only SVG needs its type. */
  private static String dataUrl(String type, byte[] content) {
    return "data:" + type + ";base64," + Base64.getEncoder().encodeToString(content);
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(ChromiumEngine.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
