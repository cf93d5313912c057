package qfq.report;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import qfq.TestEngine;
import qfq.file.DataFiles;
import qfq.report.document.Document;
import qfq.report.document.Pages;
import qfq.report.link.DownloadOrder;
import qfq.report.pdf.WebAssets;
import qfq.store.Facilities;
import qfq.store.Sip;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;

/** A data folder and some pages, for reports that read and write files. */
public final class Workshop {
  private final Path data;
  private final Map<String, String> pages = new HashMap<>();
  private String settings = "";
  private String typed = "";

  public Workshop(Path data) {
    this.data = data;
  }

  public Workshop page(String slug, String report) {
    pages.put(slug, "# @access public\n" + report);
    return this;
  }

  public Workshop settings(String properties) {
    settings = properties;
    return this;
  }

  /** The value of {@code {{q:C:all}}}. */
  public Workshop typed(String value) {
    typed = value;
    return this;
  }

  public Path file(String path, byte[] content) throws IOException {
    Path file = data.resolve("files").resolve(path);
    Files.createDirectories(file.getParent());
    return Files.write(file, content);
  }

  public Visit visit() {
    Visit visit = TestEngine.shared().visit(settings, data, pages);
    WebAssets assets = new WebAssets();
    assets.provide(Workshop::asset);
    visit.offer(
        new Facilities(
            List.of(visit.facility(DataFiles.class), visit.facility(Pages.class), assets)));
    visit.stores().put(StoreKind.CLIENT, "q", Value.browser(typed));
    return visit;
  }

  public String render(String report) {
    try (Visit visit = visit()) {
      return TestEngine.render(report, visit);
    }
  }

  /** Follows the first download link of {@code SELECT columns}. */
  public byte[] download(String columns) throws IOException {
    try (Visit visit = visit()) {
      String token =
          TestEngine.render("10.sql = SELECT " + columns, visit)
              .replaceFirst("(?s).*?\\?s=(\\w+).*", "$1");
      DownloadOrder order =
          DownloadOrder.of(visit.session().sips().find(Sip.Purpose.DOWNLOAD, token).orElseThrow());
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      Document.of(order, visit, TestEngine.HERE).content().writeTo(out);
      return out.toByteArray();
    }
  }

  private static Optional<byte[]> asset(String path) {
    try (InputStream content =
        path.startsWith("/webjars/")
            ? Workshop.class.getResourceAsStream("/META-INF/resources" + path)
            : Files.newInputStream(Path.of("../qfq-web/src/main/webapp" + path))) {
      return Optional.of(content.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] png(int width, int height) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB), "png", out);
    return out.toByteArray();
  }

  /** The text of each page. */
  public static List<String> pagesOf(byte[] pdf) throws IOException {
    try (PDDocument document = Loader.loadPDF(pdf)) {
      List<String> texts = new ArrayList<>();
      PDFTextStripper stripper = new PDFTextStripper();
      for (int page = 1; page <= document.getNumberOfPages(); page++) {
        stripper.setStartPage(page);
        stripper.setEndPage(page);
        texts.add(stripper.getText(document).strip());
      }
      return texts;
    }
  }
}
