package qfq.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qfq.file.DejaVu;

/** What a page looks like as a PDF, in either engine. Places are in points. */
abstract class PdfEngineContract {
  static final double POINTS_PER_MM = 72 / 25.4;
  static final double RIGHT_MARGIN = (210 - 18) * POINTS_PER_MM;

  Workshop shop;
  @TempDir private Path data;

  abstract String settings();

  @BeforeEach
  void folder() {
    shop = new Workshop(data).settings(settings());
  }

  @Test
  void bootstrapsClassesAndIconsAreDrawn() throws IOException {
    byte[] pdf =
        print(
            """
            <p class="d-none">secret</p><p class="d-print-none">secret</p><p class="visually-hidden">secret</p>
            <p hidden>secret</p><p class="d-md-none">secret</p><div class="collapse">secret</div>
            <details><summary>More</summary>secret</details><p class="d-none d-print-block">paper</p>
            <div class="row"><div class="col-md-6">left</div><div class="col-md-6 text-end fw-bold">right</div></div>
            <div class="row"><div class="col">one</div><div class="col">two</div><div class="col-4">three</div></div>
            <i class="bi bi-square-fill" style="color: #f0f; font-size: 30pt"></i>
            <span class="glyphicon glyphicon-stop" style="color: #0ff; font-size: 30pt"></span>
            <span class="qfq-check qfq-green"></span><span class="qfq-bullet qfq-red"></span>
            <div class="alert alert-warning">Mind</div>""");

    PrintedPage page = PrintedPage.of(pdf, 0);
    assertThat(page.text()).doesNotContain("secret").contains("More", "paper", "✓");
    assertThat(page.placeOf("right").getY()).isCloseTo(page.placeOf("left").getY(), within(1.0));
    assertThat(page.placeOf("right").getMaxX()).isCloseTo(RIGHT_MARGIN, within(8.0));
    assertThat(page.fontOf("right")).isEqualTo("DejaVuSans-Bold");
    assertThat(page.placeOf("two").getX()).isCloseTo(218, within(8.0));
    Pixels pixels = Pixels.ofPage(pdf, 0);
    assertThat(pixels.boxOf(Color.MAGENTA).width).isBetween(27, 32);
    assertThat(pixels.boxOf(Color.CYAN).width).isGreaterThan(12);
    assertThat(pixels.boxOf(new Color(0xdc2626)).width).isBetween(4, 10);
    assertThat(pixels.boxOf(new Color(0xfff3cd)).width).isGreaterThan(450);
    assertThat(log()).isEmpty();
  }

  @Test
  void styleSheetsBringTheirRulesFontsAndPictures() throws IOException {
    try (InputStream font = DejaVu.open("SerifCondensed")) {
      staticFile("css/house.ttf", font.readAllBytes());
    }
    staticFile("css/dot.svg", svg("#f00"));
    staticFile(
        "print.css",
        """
        @import "css/house.css";
        @page { @bottom-center { content: "Page " counter(page) " of " counter(pages); } }
        .gone { display: none; }"""
            .getBytes(UTF_8));
    staticFile(
        "css/house.css",
        """
        @font-face { font-family: House; src: url(none.woff2) format("woff2"), url('house.ttf?v=2') format("truetype"); }
        h2 { font-family: House; font-weight: normal; }
        .dot { height: 80px; background: url(dot.svg) no-repeat; }"""
            .getBytes(UTF_8));
    staticFile("more.css", ".lost { display: none; }".getBytes(UTF_8));

    byte[] pdf =
        print(
            """
            <h2>Title</h2><link rel="stylesheet" href="/qfq/static/more.css">
            <p class="gone">secret</p><p class="lost">secret</p><div class="dot"></div>""");

    PrintedPage page = PrintedPage.of(pdf, 0);
    assertThat(page.text()).contains("Page 1 of 1").doesNotContain("secret");
    assertThat(page.fontOf("Title")).isEqualTo("DejaVuSerifCondensed");
    assertThat(Pixels.ofPage(pdf, 0).boxOf(Color.RED).width).isBetween(58, 62);
    assertThat(log()).isEmpty();
  }

  @Test
  void picturesOfEachKindAreDrawnUprightOrNamed() throws IOException {
    staticFile("phone.jpg", PictureTypesTest.sidewaysPhoto());
    staticFile("my logo.svg", svg("#f0f"));
    staticFile("pic.webp", Pixels.sample("pic.webp"));
    staticFile("a.heic", PictureTypesTest.HEIC);

    byte[] pdf =
        print(
            """
            <img src="static/phone.jpg"><img src="static/my%20logo.svg"><img src="static/a.heic"><img src="static/none.png">
            <svg width="40" height="20" viewBox="0 0 2 1"><rect width="2" height="1" fill="#0ff"/></svg>
            <img src="static/pic.webp" width="100" style="display: block; page-break-before: always">""");

    Pixels pixels = Pixels.ofPage(pdf, 0);
    Rectangle red = pixels.boxOf(Color.RED);
    assertThat(pixels.boxOf(Color.BLUE).getMinY()).isCloseTo(red.getMaxY(), within(4.0));
    assertThat(pixels.boxOf(Color.MAGENTA).width).isBetween(58, 62);
    assertThat(pixels.boxOf(Color.CYAN).width).isBetween(28, 32);
    assertThat(Pixels.ofPage(pdf, 1).colours()).isGreaterThan(1);
    assertThat(PrintedPage.of(pdf, 0).text()).contains("image/heic");
    assertThat(log()).contains("static/a.heic", "static/none.png");
  }

  @Test
  void aWideTableKeepsAllItsColumns() throws IOException {
    String row = "<tr>" + "<td>MaximilianeMustermann".repeat(6) + "<td>LAST</tr>";
    PrintedPage page = PrintedPage.of(print("<table class=\"table\">" + row + "</table>"), 0);

    assertThat(page.placeOf("LAST").getMaxX()).isLessThan(RIGHT_MARGIN + 1);
    assertThat(page.placeOf("MaximilianeMustermann").getWidth()).isGreaterThan(50);
  }

  @Test
  void aLetterHasItsMarginsHeaderAndPageNumbers() throws IOException {
    shop.page("head", markup("<b>House {{x:C:alnumx}}</b> sheet <span class=\"page\"></span>"));
    byte[] pdf =
        print(
            "<p>First</p><p style=\"page-break-before: always\">Second</p>",
            "&--margin-top=90mm&--margin-left=4cm&--header-html=/qfq/?id=head%26x%3D7&--header-line"
                + "&--footer-right=\"Page [page]/[toPage] <b>\"&--footer-font-size=8&--footer-left=[title]&--title=Quote");

    PrintedPage second = PrintedPage.of(pdf, 1);
    assertThat(Workshop.pagesOf(pdf)).hasSize(2);
    assertThat(second.text()).contains("House 7 sheet 2", "Page 2/2 <b>", "Quote");
    assertThat(second.placeOf("Second").getY()).isBetween(90 * POINTS_PER_MM, 102 * POINTS_PER_MM);
    assertThat(second.placeOf("House").getY()).isBetween(80 * POINTS_PER_MM, 90 * POINTS_PER_MM);
    assertThat(second.placeOf("House").getX()).isCloseTo(40 * POINTS_PER_MM, within(2.0));
    assertThat(second.placeOf("<b>").getMaxX()).isCloseTo(RIGHT_MARGIN, within(2.0));
    assertThat(second.placeOf("<b>").getY()).isBetween(279 * POINTS_PER_MM, 290 * POINTS_PER_MM);
    assertThat(log()).isEmpty();
  }

  @Test
  void aCharacterWithoutAGlyphIsReported() throws IOException {
    // No font has the characters of this private plane.
    byte[] pdf = print("<p>Name: &#x10FF00;&#x10FF01;</p><p hidden>&#x10FF02;</p>");

    assertThat(PrintedPage.of(pdf, 0).text()).doesNotContain("#");
    assertThat(log()).contains("PDF of page doc", "U+10FF01").doesNotContain("U+10FF02");
    try (PDDocument document = Loader.loadPDF(pdf)) {
      assertThat(document.getPage(0).getAnnotations().get(0).getContents()).contains("U+10FF01");
    }
  }

  byte[] print(String html) throws IOException {
    return print(html, "");
  }

  byte[] print(String html, String options) throws IOException {
    return shop.page("doc", markup(html)).download("'p:doc" + options + "' AS _pdf");
  }

  String log() throws IOException {
    Path log = data.resolve("logs/qfq.log");
    return Files.exists(log) ? Files.readString(log) : "";
  }

  void staticFile(String name, byte[] content) throws IOException {
    Path file = data.resolve("app/static").resolve(name);
    Files.createDirectories(file.getParent());
    Files.write(file, content);
  }

  /** A square of 80 pixels. */
  static byte[] svg(String colour) {
    return ("<svg xmlns='http://www.w3.org/2000/svg' width='80' height='80'><rect width='80' height='80' fill='"
            + colour
            + "'/></svg>")
        .getBytes(UTF_8);
  }

  private static String markup(String html) {
    return "10.sql = SELECT ''\n10.head = " + html.replace('\n', ' ');
  }
}
