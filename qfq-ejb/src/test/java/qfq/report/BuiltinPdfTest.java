package qfq.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.io.IOException;
import java.io.InputStream;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qfq.file.DejaVu;

class BuiltinPdfTest extends PdfEngineContract {
  @Override
  String settings() {
    return "";
  }

  @ParameterizedTest
  @CsvSource({
    "sans-serif,DejaVuSans",
    "Arial,DejaVuSans",
    "Helvetica,DejaVuSans",
    "serif,DejaVuSerif",
    "Times New Roman,DejaVuSerif",
    "monospace,DejaVuSansMono"
  })
  void everyFamilyHasPolishAndRussianLetters(String family, String font) throws IOException {
    PrintedPage page =
        PrintedPage.of(print("<p style=\"font-family: " + family + "\">Łódź Привет</p>"), 0);

    assertThat(page.text()).isEqualTo("Łódź Привет");
    assertThat(page.fontOf("ód")).isEqualTo(font);
  }

  @Test
  void hebrewAndArabicRunFromRightToLeft() throws IOException {
    PrintedPage page =
        PrintedPage.of(print("<p>Name: שלום end</p><p dir=\"rtl\">محمد 12 אב</p>"), 0);

    assertThat(page.placeOf("ש").getX()).isGreaterThan(page.placeOf("ם").getX());
    assertThat(page.placeOf("end").getX()).isGreaterThan(page.placeOf("ש").getX());
    // The first letter, in the form that joins it to the next.
    assertThat(page.placeOf("\uFEE3").getMaxX()).isCloseTo(RIGHT_MARGIN, within(8.0));
    assertThat(page.placeOf("12").getX())
        .isBetween(page.placeOf("א").getX(), page.placeOf("\uFEAA").getX());
  }

  @Test
  void aNumberInsideHebrewInsideEnglishKeepsItsPlace() throws IOException {
    PrintedPage page = PrintedPage.of(print("<p>At אבגדהוז 12 חטיכל end</p>"), 0);

    assertThat(Stream.of("At", "ח", "12", "א", "end").map(word -> page.placeOf(word).getX()))
        .isSorted();
  }

  @Test
  void theAddressOfAHeaderCannotFillStoreS() throws IOException {
    shop.page("head", "10.sql = SELECT 'Record {{r:S0}}'").typed("head&r=5&_sip=1");

    assertThat(PrintedPage.of(print("", "&--header-html={{q:C:all}}"), 0).text())
        .isEqualTo("Record 0");
  }

  @ParameterizedTest
  @CsvSource({"width=\"100\",75", "style=\"width: 100px\",75", "class=\"w-25\",120", "'',481"})
  void aLargePictureHasTheWidthThatThePageGivesIt(String attribute, int points) throws IOException {
    staticFile("wide.png", Workshop.png(1800, 100));
    byte[] pdf =
        print(
            "<img src=\"static/wide.png\" width=\"9\"><br><img src=\"static/wide.png\" "
                + attribute
                + ">");

    assertThat(Pixels.ofPage(pdf, 0).boxOf(Color.BLACK).width).isCloseTo(points, within(2));
  }

  @Test
  void controlsShowTheirValues() throws IOException {
    byte[] pdf =
        print(
            """
            <input type="checkbox" checked><input type="checkbox"><input value="a"><input type="password" value="secret">
            <select><option>x<option selected>b</select><textarea>c</textarea><span style="opacity:0">secret</span>""");

    assertThat(PrintedPage.of(pdf, 0).text().replace(" ", "")).isEqualTo("☑☐abc");
  }

  @Test
  void longLinesWideBoxesAndScrollingBoxesLoseNoText() throws IOException {
    String html =
        "<p class=\"text-nowrap\">"
            + "word ".repeat(60)
            + "LINE</p><div style=\"width: 1200px; text-align: right\">BOX</div>"
            + "<div style=\"height: 9px; overflow: auto\">1<br>2<br>LAST</div>NEXT";
    PrintedPage page = PrintedPage.of(print(html), 0);

    assertThat(page.text()).contains("LINE", "BOX");
    assertThat(page.rightEdge()).isLessThan(RIGHT_MARGIN + 1);
    assertThat(page.placeOf("NEXT").getY()).isGreaterThan(page.placeOf("LAST").getY());
    assertThat(log()).isEmpty();

    print("<p style=\"margin-left: 2000px\">far</p>");
    assertThat(log()).contains("beyond the right margin");
  }

  @Test
  void aHeaderMayBeHebrew() throws IOException {
    PrintedPage page =
        PrintedPage.of(print("<p dir=\"rtl\"><input></p>Body", "&--header-left=שלום [page]"), 0);

    assertThat(page.placeOf("ש").getX()).isGreaterThan(page.placeOf("ם").getX());
  }

  @Test
  void aFontInTheFontsFolderFillsTheGaps() throws IOException {
    // Of the DejaVu fonts, only the serif ones have this italic letter.
    String letter = "&#x1D434;";
    print(letter);
    String before = log();
    try (InputStream font = DejaVu.open("Serif")) {
      staticFile("fonts/extra.ttf", font.readAllBytes());
    }
    print(letter);

    assertThat(before).contains("U+1D434");
    assertThat(log().substring(before.length())).doesNotContain("U+1D434");
  }

  @Test
  void aFontThatCannotBeEmbeddedIsAWarning() throws IOException {
    staticFile("a.woff2", "wOF2 and more".getBytes(UTF_8));
    byte[] pdf =
        print(
            "<style>@font-face { font-family: A; src: url(static/a.woff2) } p { font-family: A }</style><p>Łódź</p>");

    assertThat(Workshop.pagesOf(pdf)).containsExactly("Łódź");
    assertThat(log()).contains("static/a.woff2", "TrueType");
  }

  @ParameterizedTest
  @CsvSource({
    "30,'',''",
    "4,'','width: 400px; white-space: nowrap; font-size: 30px'",
    "9,'<div class=\"row\"><div class=\"col-6\"></div><div class=\"col-6\">',''"
  })
  void aTableThatSmallTypeCannotSaveBreaksItsWords(int columns, String before, String style)
      throws IOException {
    String row = ("<td style=\"" + style + "\">Abcdefghijklmnopqrst").repeat(columns);
    PrintedPage page =
        PrintedPage.of(print(before + "<table class=\"table\"><tr>" + row + "</table>"), 0);

    assertThat(page.text()).isEqualTo("Abcdefghijklmnopqrst".repeat(columns));
    assertThat(page.rightEdge()).isLessThan(RIGHT_MARGIN + 1);
    assertThat(log()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "&--page-size=A5&--orientation=Landscape,210,148",
    "&--page-size=letter,216,279",
    "&--page-width=10cm&--page-height=2in,100,51"
  })
  void theOptionsChooseThePaper(String options, double width, double height) throws IOException {
    try (PDDocument pdf = Loader.loadPDF(print("x", options))) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth() / POINTS_PER_MM)
          .isCloseTo(width, within(0.5));
      assertThat(pdf.getPage(0).getMediaBox().getHeight() / POINTS_PER_MM)
          .isCloseTo(height, within(0.5));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "&--margin-tpo=5,Did you mean \"--margin-top\"?",
    "&--margin-top=wide,--margin-top cannot be \"wide\"",
    "&--margin-top=400,leave no room",
    "&--header-html=http://letters.invalid/head,httpAllowedHosts"
  })
  void anOptionWithoutEffectIsAWarning(String options, String warning) throws IOException {
    assertThat(Workshop.pagesOf(print("Body", options))).containsExactly("Body");
    assertThat(log()).contains(warning);
  }
}
