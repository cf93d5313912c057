package qfq.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.error.Refusal;
import qfq.text.Urls;

class DownloadTest {
  @TempDir private Path data;
  private Workshop shop;

  @BeforeEach
  void pages() {
    shop =
        new Workshop(data)
            .page(
                "bed",
                "10.sql = SELECT CONCAT('<h1>', name, ' Жук ő</h1>') FROM Bed WHERE id = {{r:SC}}");
  }

  @Test
  void aPdfJoinsPagesFilesAndImagesInTheirOrder() throws IOException {
    shop.render("10.sql = SELECT 'd:fileadmin/saved.pdf|p:bed&r=2' AS _savePdf");
    shop.file("a.png", Workshop.png(900, 300));

    byte[] pdf =
        shop.download(
            "'p:id=bed&r=1&--orientation=Landscape|F:fileadmin/saved.pdf|F:a.png|p:bed&r=3&_sip=1' AS _pdf");

    assertThat(Workshop.pagesOf(pdf))
        .containsExactly("North Жук ő", "South Жук ő", "", "Fallow Жук ő");
    try (PDDocument document = Loader.loadPDF(pdf)) {
      assertThat(document.getPage(0).getMediaBox().getWidth())
          .isGreaterThan(document.getPage(0).getMediaBox().getHeight());
    }
  }

  @Test
  void aPdfLoadsStaticImagesAndNoOtherFile() throws IOException {
    Path secret = shop.file("secret.png", Workshop.png(5, 5));
    Files.write(
        Files.createDirectories(data.resolve("app/static")).resolve("logo.png"),
        Workshop.png(7, 7));
    shop.page(
        "images",
        "10.sql = SELECT '<img src=\"static/logo.png\"><img src=\""
            + secret.toUri()
            + "\"><img src=\"static/../../files/secret.png\">'");

    try (PDDocument document = Loader.loadPDF(shop.download("'p:images' AS _pdf"))) {
      assertThat(document.getPage(0).getResources().getXObjectNames()).hasSize(1);
    }
  }

  @Test
  void aPageThatTheVisitorMayNotSeeIsInNoDownload() {
    shop.page("closed", "# @access admin\n10.sql = SELECT 1");

    assertThatThrownBy(() -> shop.download("'p:closed' AS _pdf"))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("sign in");
  }

  @Test
  void aDamagedPdfIsNamed() throws IOException {
    shop.file("broken.pdf", "%PDF-1.4 and no more".getBytes(UTF_8));

    assertThatThrownBy(() -> shop.download("'F:broken.pdf' AS _pdf"))
        .hasMessageContaining("\"broken.pdf\" cannot be read");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"../secret", "a/../../secret", "/etc/hostname", "static/../../secret", "link"})
  void noPathLeadsOutOfTheFolder(String path) throws IOException {
    Files.createSymbolicLink(
        shop.file("a/b", new byte[0]).getParent().resolveSibling("link"),
        Files.writeString(data.resolve("secret"), "x"));

    assertThatThrownBy(() -> shop.typed(path).download("'F:{{q:C:all}}' AS _file"))
        .isInstanceOf(Refusal.class);
    assertThat(shop.render("10.sql = SELECT '{{q:C:all}}' AS _fileSize")).isEqualTo("-");
  }

  @Test
  void aZipHoldsFilesAndPagesUnderDistinctNames() throws IOException {
    shop.file("a/x.txt", "one".getBytes(UTF_8));
    shop.file("b/x.txt", "two".getBytes(UTF_8));
    Map<String, byte[]> entries = new LinkedHashMap<>();

    try (ZipInputStream zip =
        new ZipInputStream(
            new ByteArrayInputStream(shop.download("'F:a/x.txt|F:b/x.txt|p:bed&r=1' AS _zip")))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        entries.put(entry.getName(), zip.readAllBytes());
      }
    }

    assertThat(entries.keySet()).containsExactly("x.txt", "x-2.txt", "page-3.pdf");
    assertThat(entries.get("x-2.txt")).asString().isEqualTo("two");
    assertThat(Workshop.pagesOf(entries.get("page-3.pdf"))).containsExactly("North Жук ő");
  }

  @Test
  void aWorkbookHasAnyNumberOfColumnsAndNoFormulaFromData() throws IOException {
    shop.page(
        "sheet",
        """
        10.sql = SELECT 'worksheet=Plants' AS _XLS, 'position=B2' AS _XLS, text AS _XLSs, '{{q:C:all}}' AS _XLSs, '{{q:C:all}}' AS _XLSb,
          's={{q:C:all}}' AS _XLS, '{{q:C:all}}' AS _XLSn, 1.5 AS _XLSn, 'f==IF(G2<2,G2*2,0)' AS _XLS, 'newline' AS _XLS FROM Note WHERE id = 'encoded'
        20.sql = SELECT seq AS _XLSn FROM seq_1_to_60
        """);
    String hostile = "=1+1\nf==2+2";

    try (XSSFWorkbook workbook =
        read(shop.download("'p:sheet&q=" + Urls.encode(hostile) + "' AS _excel"))) {
      Sheet sheet = workbook.getSheet("Plants");
      assertThat(sheet.getRow(1))
          .extracting(Object::toString)
          .containsExactly(
              "Bishop's & co", hostile, hostile, hostile, hostile, "1.5", "IF(G2<2,G2*2,0)");
      assertThat(sheet.getRow(1))
          .filteredOn(cell -> cell.getCellType() == CellType.FORMULA)
          .hasSize(1);
      assertThat(sheet.getRow(2).getCell(60).getNumericCellValue()).isEqualTo(60);
    }
  }

  @Test
  void aTemplateIsFilledAndRowsCanBeInserted() throws IOException {
    try (XSSFWorkbook template = new XSSFWorkbook()) {
      Sheet sheet = template.createSheet("Main");
      sheet.createRow(0).createCell(0).setCellValue("Title");
      sheet.createRow(1).createCell(0).setCellValue("Footer");
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      template.write(out);
      shop.file("t.xlsx", out.toByteArray());
    }
    shop.page(
        "sheet",
        "10.sql = SELECT 'mode=insert' AS _XLS, 'position=A2' AS _XLS\n20.sql = SELECT name AS _XLSs, 'newline' AS _XLS FROM Bed WHERE id < 3");

    try (XSSFWorkbook workbook = read(shop.download("'F:t.xlsx|p:sheet' AS _excel"))) {
      assertThat(workbook.getSheet("Main"))
          .extracting((Row row) -> row.getCell(0).toString())
          .containsExactly("Title", "North", "South", "Footer");
    }
  }

  @Test
  void pagesOfAWorkbookFollowEachOtherAndAnOverlongTextIsCut() throws IOException {
    shop.page("head", "10.sql = SELECT 'Title' AS _XLSs, 'newline' AS _XLS")
        .page("body", "10.sql = SELECT REPEAT('x', 40000) AS _XLSs");

    try (XSSFWorkbook workbook = read(shop.download("'p:head|p:body' AS _excel"))) {
      assertThat(workbook.getSheetAt(0))
          .extracting((Row row) -> row.getCell(0).toString())
          .containsExactly("Title", "x".repeat(32_766) + "…");
    }
  }

  @Test
  void aPdfShowsThumbnailsAndRefusesAForm() throws IOException {
    shop.file("a.png", Workshop.png(30, 30));
    shop.page("photo", "10.sql = SELECT 'T:a.png|W:9x' AS _thumbnail, 'T:a.png|s:0' AS _thumbnail")
        .page("edit", "form = bed");

    try (PDDocument document = Loader.loadPDF(shop.download("'p:photo' AS _pdf"))) {
      assertThat(document.getPage(0).getResources().getXObjectNames()).hasSize(2);
    }
    assertThatThrownBy(() -> shop.download("'p:edit' AS _pdf"))
        .hasMessageContaining("a form cannot be part of a document");
  }

  @Test
  void aWrongCommandNamesItsLine() {
    shop.page("sheet", "10.sql = SELECT 's=a' AS _XLS, 'postion=A2' AS _XLS");

    assertThatThrownBy(() -> shop.download("'p:sheet' AS _excel"))
        .hasMessage(
            "the output of page sheet:2: unknown command \"postion\". Did you mean \"position\"?");
  }

  @Test
  void aThumbnailFitsItsBoxAndFollowsItsSource() throws IOException {
    shop.file("a.png", Workshop.png(3000, 1500));
    shop.render("10.sql = SELECT 'd:fileadmin/a.pdf|p:bed&r=1' AS _savePdf");
    assertThat(sizeOf("'T:a.png' AS _thumbnail")).isEqualTo("150x75");
    assertThat(sizeOf("'T:a.png|W:100x20' AS _thumbnail")).isEqualTo("40x20");
    assertThat(sizeOf("'T:fileadmin/a.pdf|W:x100' AS _thumbnail")).isEqualTo("71x100");

    Files.setLastModifiedTime(
        shop.file("a.png", Workshop.png(300, 300)), FileTime.from(Instant.now().plusSeconds(5)));

    assertThat(sizeOf("'T:a.png' AS _thumbnail")).isEqualTo("150x150");
    assertThat(
            shop.render(
                "10.sql = SELECT 'T:a.png|s:0|r:7' AS _thumbnail, 'T:none|s:0' AS _thumbnail, 'T:' AS _thumbnail"))
        .matches("/qfq/_thumbnail/\\w{64}\\.png");
  }

  @Test
  void aFilesTypeComesFromItsContent() throws IOException {
    shop.file("named.pdf", Arrays.copyOf(Workshop.png(1, 1), 1536));

    assertThat(
            shop.render(
                "10.sql = SELECT 'named.pdf' AS _mimeType, 'named.pdf' AS _fileSize, 'none' AS _mimeType\n10.fsep = ,"))
        .isEqualTo("image/png,1.5 KB,");
  }

  private String sizeOf(String column) throws IOException {
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(shop.download(column)));
    return image.getWidth() + "x" + image.getHeight();
  }

  private static XSSFWorkbook read(byte[] bytes) throws IOException {
    return new XSSFWorkbook(new ByteArrayInputStream(bytes));
  }
}
