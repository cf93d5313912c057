package qfq.it.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.harness.App.eventually;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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

  @Test
  void storedAndStaticFilesAnswerRangesAndConditions() throws IOException {
    String text = "0123456789".repeat(500);
    App.write("static/digits.txt", text);
    Files.writeString(TestServer.get().dataFolder().resolve("files/d/digits.txt"), text);
    App.barePage("ranges", "10.sql = SELECT 'F:d/digits.txt' AS _file");
    String stored = visitor.get("ranges").html().expectFirst("a").attr("href");

    for (String link : List.of(stored, "static/digits.txt")) {
      Response whole = visitor.get(link);
      String tag = whole.header("ETag");
      assertThat(whole.header("Accept-Ranges")).isEqualTo("bytes");

      Response part =
          get(link, "Range", "bytes=2-4001", "If-Range", tag, "Accept-Encoding", "gzip");
      assertThat(part.status()).isEqualTo(206);
      assertThat(part.header("Content-Range")).isEqualTo("bytes 2-4001/5000");
      assertThat(part.body()).isEqualTo(text.substring(2, 4002));
      assertThat(get(link, "Range", "bytes=-3").body()).isEqualTo("789");
      assertThat(get(link, "Range", "bytes=4998-9999").body()).isEqualTo("89");
      assertThat(get(link, "Range", "bytes=5000-").status()).isEqualTo(416);
      assertThat(get(link, "Range", "bytes=0-1", "If-Range", "\"old\"").body()).isEqualTo(text);
      assertThat(get(link, "If-None-Match", "\"old\", W/" + tag).status()).isEqualTo(304);
      assertThat(get(link, "If-Modified-Since", whole.header("Last-Modified")).status())
          .isEqualTo(304);
      assertThat(get(link, "If-Modified-Since", "soon").body()).isEqualTo(text);
      assertThat(get(link, "If-Match", "\"old\"").status()).isEqualTo(412);
    }
  }

  @Test
  void theImageReadersAndIconsAreFoundInsideTheEar() throws IOException {
    Path samples = Path.of("../qfq-ejb/src/test/resources/pictures");
    for (String name : List.of("pic.webp", "logo.svg", "jpeg2000.pdf")) {
      Files.write(
          TestServer.get().dataFolder().resolve("files/d/Снимок-" + name),
          Files.readAllBytes(samples.resolve(name)));
      // A file that cannot be drawn would give a tile of 4 by 3.
      String slug = "reader-" + name.replace('.', '-');
      App.barePage(slug, "10.sql = SELECT 'T:d/Снимок-" + name + "|W:400x' AS _thumbnail");
      String link = visitor.get(slug).html().expectFirst("img").attr("src");
      assertThat(ImageIO.read(body(visitor.get(link))).getHeight()).as(name).isNotEqualTo(300);
    }

    App.barePage("icon", "10.sql = SELECT '<i class=\"glyphicon glyphicon-user\"></i> שלום'");
    App.barePage("icon-link", "10.sql = SELECT 'p:icon&--footer-right=[page]/[topage]' AS _pdf");
    String link = visitor.get("icon-link").html().expectFirst("a").attr("href");
    try (PDDocument pdf = Loader.loadPDF(body(visitor.get(link)).readAllBytes())) {
      assertThat(new PDFTextStripper().getText(pdf))
          .contains("שלום", "1/1")
          .containsPattern("\\p{Co}");
    }
  }

  private Response get(String link, String... headers) {
    return visitor.send(visitor.request(link).headers(headers));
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
