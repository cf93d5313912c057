package qfq.report.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.io.IOUtils;
import org.apache.pdfbox.multipdf.PDFMergerUtility;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import qfq.error.Position;
import qfq.error.Refusal;
import qfq.file.DataFiles;
import qfq.file.MimeTypes;
import qfq.file.PdfFile;
import qfq.file.Pictures;
import qfq.file.UnfitFile;
import qfq.http.OutgoingHttp;
import qfq.report.link.Source;
import qfq.store.Visit;
import qfq.template.html.HtmlOutput;

/** Joins pages, URLs, PDF files and images into one PDF. */
record Pdf(Visit visit, Position position) {
  private static final Duration FETCH_TIME = Duration.ofSeconds(30);
  private static final int IMAGE_SIDE = 1600;
  private static final float MARGIN = 36;

  void merge(List<Source> sources, OutputStream out) throws IOException {
    // The result refers to its sources' content until it is saved.
    List<PDDocument> opened = new ArrayList<>();
    try (PDDocument result = new PDDocument(IOUtils.createTempFileOnlyStreamCache())) {
      for (Source source : sources) {
        opened.add(open(source));
        new PDFMergerUtility().appendDocument(result, opened.get(opened.size() - 1));
      }
      result.save(out);
    } finally {
      opened.forEach(IOUtils::closeQuietly);
    }
  }

  private PDDocument open(Source source) throws IOException {
    if (source.kind() == Source.Kind.PAGE) {
      HtmlOutput html = HtmlOutput.collecting("");
      visit.facility(Pages.class).render(source.page(), visit, html);
      return ofHtml(html.collected(), source.page().parameters());
    }
    if (source.kind() == Source.Kind.URL) {
      return fetch(source.address());
    }
    Path file = visit.facility(DataFiles.class).require(source.address());
    try {
      String type = MimeTypes.of(file);
      return type.equals(MimeTypes.PDF) ? PdfFile.open(file) : ofImage(file, type);
    } catch (UnfitFile named) {
      throw new UnfitFile(
          "The file \""
              + DataFiles.nameOf(source.address())
              + "\" cannot be read. "
              + named.getMessage(),
          named);
    } catch (IOException e) {
      throw Document.unreadable(DataFiles.nameOf(source.address()), e);
    }
  }

  private PDDocument fetch(String url) {
    URI uri = OutgoingHttp.allowed(url, visit.settings(), position);
    try {
      HttpResponse<byte[]> answer =
          visit
              .sql()
              .once(
                  "PDF " + uri,
                  () ->
                      OutgoingHttp.send(
                          HttpRequest.newBuilder(uri).build(), FETCH_TIME, visit.settings()));
      if (answer.statusCode() != 200) {
        throw new IOException("Status " + answer.statusCode());
      }
      boolean isPdf =
          answer.headers().firstValue("Content-Type").orElse("").startsWith(MimeTypes.PDF);
      return isPdf
          ? Loader.loadPDF(answer.body())
          : ofHtml(new String(answer.body(), UTF_8), Map.of());
    } catch (IOException e) {
      throw new Refusal(
          Refusal.Reason.UNAVAILABLE,
          "A part of the PDF could not be fetched from " + uri.getHost() + ".",
          e);
    }
  }

  private PDDocument ofHtml(String html, Map<String, String> options) throws IOException {
    ByteArrayOutputStream pdf = new ByteArrayOutputStream();
    HtmlToPdf.write(html, options, visit, pdf);
    return Loader.loadPDF(pdf.toByteArray());
  }

  private static PDDocument ofImage(Path file, String type) throws IOException {
    PDDocument document = new PDDocument(IOUtils.createTempFileOnlyStreamCache());
    Optional<BufferedImage> image = Pictures.page(file, 0, IMAGE_SIDE);
    while (image.isPresent()) {
      double width =
          type.equals(MimeTypes.SVG) ? Pictures.shownWidth(file) : image.get().getWidth();
      byte[] encoded = Pictures.encode(image.get(), type);
      addPage(document, PDImageXObject.createFromByteArray(document, encoded, null), (float) width);
      image = Pictures.page(file, document.getNumberOfPages(), IMAGE_SIDE);
    }
    return document;
  }

  private static void addPage(PDDocument document, PDImageXObject image, float widest)
      throws IOException {
    PDRectangle a4 = PDRectangle.A4;
    PDPage page = new PDPage(a4);
    document.addPage(page);
    float scale =
        Math.min(
            widest / image.getWidth(),
            Math.min(
                (a4.getWidth() - 2 * MARGIN) / image.getWidth(),
                (a4.getHeight() - 2 * MARGIN) / image.getHeight()));
    float height = image.getHeight() * scale;
    try (PDPageContentStream content = new PDPageContentStream(document, page)) {
      content.drawImage(
          image, MARGIN, a4.getHeight() - MARGIN - height, image.getWidth() * scale, height);
    }
  }
}
