package qfq.report.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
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
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.io.IOUtils;
import org.apache.pdfbox.multipdf.PDFMergerUtility;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Refusal;
import qfq.file.DataFiles;
import qfq.file.MimeTypes;
import qfq.file.PdfFile;
import qfq.file.Pictures;
import qfq.file.UnfitFile;
import qfq.http.OutgoingHttp;
import qfq.report.link.PageAddress;
import qfq.report.link.Source;
import qfq.report.pdf.HtmlToPdf;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.html.HtmlOutput;
import qfq.text.Tokens;
import qfq.text.Urls;

/** Joins pages, URLs, PDF files and images into one PDF. */
record Pdf(Visit visit, Position position) {
  private static final Duration FETCH_TIME = Duration.ofSeconds(30);
  private static final int IMAGE_SIDE = 1600;
  private static final int NONCE_LENGTH = 22;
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
      PageAddress page = source.page();
      String nonce = Tokens.mixedCase(NONCE_LENGTH);
      return printer(nonce).print("page " + page.slug(), markupOf(page, nonce), page.parameters());
    }
    if (source.kind() == Source.Kind.URL) {
      return ofUrl(source.address());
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

  private HtmlToPdf printer(String nonce) {
    return new HtmlToPdf(visit, nonce, this::headerAt);
  }

  private String markupOf(PageAddress page, String nonce) {
    HtmlOutput html = HtmlOutput.collecting(nonce);
    visit.facility(Pages.class).render(page, visit, html);
    return html.collected();
  }

  /** A header or footer is a page of the application, or else comes from an allowed host. */
  private Optional<String> headerAt(String address, Consumer<String> warnings) {
    if (address.matches("(?is)https?:.*")) {
      try {
        return Optional.of(
            new String(
                fetch(OutgoingHttp.allowed(address, visit.settings(), position)).body(), UTF_8));
      } catch (DefinitionException notAllowed) {
        if (!address.contains("?id=")) {
          warnings.accept("a header or footer is left out. " + notAllowed.getMessage());
          return Optional.empty();
        }
      }
    }
    String page =
        address.contains("?id=")
            ? address.substring(address.indexOf("?id="))
            : address.replaceFirst("^" + Pattern.quote(visit.location().base() + "/"), "");
    PageAddress header = PageAddress.parse(Value.author(page));
    // The address may have come from data, which must not fill store S.
    header.parameters().remove("_sip");
    return Optional.of(markupOf(header, ""));
  }

  /** The options of wkhtmltopdf in the URL's query are meant for QFQ. */
  private PDDocument ofUrl(String url) throws IOException {
    URI uri = OutgoingHttp.allowed(url, visit.settings(), position);
    HttpResponse<byte[]> answer = fetch(uri);
    if (answer.headers().firstValue("Content-Type").orElse("").startsWith(MimeTypes.PDF)) {
      try {
        return Loader.loadPDF(answer.body());
      } catch (IOException e) {
        throw notFetched(uri, e);
      }
    }
    Map<String, String> options =
        Urls.parameters(Objects.requireNonNullElse(uri.getRawQuery(), ""));
    return printer(Tokens.mixedCase(NONCE_LENGTH))
        .print(uri.getHost(), new String(answer.body(), UTF_8), options);
  }

  private HttpResponse<byte[]> fetch(URI uri) {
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
      return answer;
    } catch (IOException e) {
      throw notFetched(uri, e);
    }
  }

  private static Refusal notFetched(URI uri, IOException cause) {
    return new Refusal(
        Refusal.Reason.UNAVAILABLE,
        "A part of the PDF could not be fetched from " + uri.getHost() + ".",
        cause);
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
