package qfq.it.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.harness.App.eventually;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipInputStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import qfq.it.harness.App;
import qfq.it.harness.Response;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;

/** The document libraries inside each server, and the route that sends what they make. */
class DownloadsIT {
  private static final String LINKS =
      """
      10.sql = SELECT 'd:Grüße.txt|F:d/note.txt|c:file' AS _link, 'F:d/page.html|c:html' AS _file, 'F:d/none.txt|c:none' AS _file,
        'p:programme-print|F:d/dot.png|c:pdf' AS _pdf, 'F:d/note.txt|c:zip' AS _zip, 'p:programme-sheet|c:excel' AS _excel,
        'p:members|c:members' AS _pdf, 'T:d/dot.png|W:20x|c:own' AS _thumbnail, 'T:d/dot.png|W:10x|s:0|c:public' AS _thumbnail
      """;

  private final Visitor visitor = new Visitor();

  @BeforeAll
  static void filesAndLinks() throws IOException {
    Path folder = Files.createDirectories(TestServer.get().dataFolder().resolve("files/d"));
    Files.writeString(folder.resolve("note.txt"), "Zwölf");
    Files.writeString(folder.resolve("page.html"), "<html><script>alert(1)</script></html>");
    ImageIO.write(
        new BufferedImage(80, 40, BufferedImage.TYPE_INT_RGB),
        "png",
        folder.resolve("dot.png").toFile());
    App.barePage("downloads", LINKS);
  }

  @Test
  void aFileComesWholeUnderItsName() {
    Response file = follow("file");

    assertThat(file.raw().body()).isEqualTo("Zwölf".getBytes(UTF_8));
    assertThat(file.header("Content-Disposition")).contains("filename*=UTF-8''Gr%C3%BC%C3%9Fe.txt");
    assertThat(follow("html").header("Content-Disposition")).startsWith("attachment");
    assertThat(follow("none").status()).isEqualTo(404);
  }

  @Test
  void pdfZipAndWorkbookCanBeReadBack() throws IOException {
    String title =
        App.sql("SELECT MIN(title) FROM Talk WHERE status = 'Accepted'").get(0).substring(0, 12);

    try (PDDocument pdf = Loader.loadPDF(follow("pdf").raw().body());
        ZipInputStream zip = new ZipInputStream(body(follow("zip")));
        XSSFWorkbook workbook = new XSSFWorkbook(body(follow("excel")))) {
      assertThat(new PDFTextStripper().getText(pdf)).contains("Harbour Data Days", title);
      assertThat(pdf.getNumberOfPages()).isGreaterThan(1);
      assertThat(zip.getNextEntry().getName()).isEqualTo("note.txt");
      assertThat(workbook.getSheet("Programme").getRow(1).getCell(0).toString()).startsWith(title);
    }
  }

  @Test
  void onlyAPublicThumbnailIsServedToOthers() throws IOException {
    assertThat(ImageIO.read(body(follow("own"))).getWidth()).isEqualTo(20);
    assertThat(ImageIO.read(body(new Visitor().get(link("public")))).getWidth()).isEqualTo(10);
    assertThat(new Visitor().get(link("own")).status()).isEqualTo(410);
  }

  @Test
  void aDownloadHoldsNoPageThatTheVisitorMayNotSee() {
    Response answer = follow("members");

    assertThat(answer.header("Content-Type")).startsWith("text/html");
    assertThat(answer.body()).doesNotContain("Welcome,");
  }

  @Test
  void aLinkEndsWithTheRightToItsPage() {
    App.barePage("closing", "10.sql = SELECT 'F:d/note.txt' AS _file");
    String link = visitor.get("closing").html().expectFirst("a").attr("href");
    assertThat(visitor.get(link).body()).isEqualTo("Zwölf");

    App.write("pages/closing.qfqr", "# @access admin\n10.sql = SELECT 1");

    eventually(() -> assertThat(visitor.get(link).body()).doesNotContain("Zwölf"));
  }

  private String link(String name) {
    var element = visitor.get("downloads").html().expectFirst("." + name);
    return element.attr("href") + element.attr("src");
  }

  private Response follow(String name) {
    return visitor.get(link(name));
  }

  private static ByteArrayInputStream body(Response response) {
    assertThat(response.status()).as(response.body()).isEqualTo(200);
    return new ByteArrayInputStream(response.raw().body());
  }
}
