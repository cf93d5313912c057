package qfq.report.pdf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationText;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import qfq.config.EventLog;
import qfq.config.LogFile;
import qfq.config.Setting;
import qfq.file.DataFiles;
import qfq.store.Visit;

/**
 * Turns the markup of one page source into a PDF.
 *
 * @param nonce marks the scripts that may run
 * @param markupAt gives the markup that {@code --header-html} names, or warns why it cannot
 */
public record HtmlToPdf(
    Visit visit, String nonce, BiFunction<String, Consumer<String>, Optional<String>> markupAt) {
  private static final int MOST_NAMED_GLYPHS = 20;
  private static final float NOTE_SIDE = 24;

  /**
   * Prints it, and logs the warnings.
   *
   * @param source names the page in the log
   */
  public PDDocument print(String source, String html, Map<String, String> parameters)
      throws IOException {
    try (PrintJob job = new PrintJob(visit, nonce)) {
      PrintOptions options = new PrintOptions(parameters, job::warn);
      boolean usesChromium = visit.settings().text(Setting.PDF_ENGINE).equals("chromium");
      PdfEngine engine =
          usesChromium ? new ChromiumEngine(job, options) : new BuiltinEngine(job, options);
      PageCopy copy = new PageCopy(job, engine, usesChromium);

      Document page = Jsoup.parse(html);
      String title = options.has("--title") ? options.text("--title") : page.title();
      page.title(title);
      copy.complete(page, options.css());
      PDDocument pdf = load(engine.print(page));

      HeaderAndFooter bands =
          new HeaderAndFooter(
              options,
              title,
              visit.settings().text(Setting.DATE_FORMAT),
              address -> markupAt.apply(address, job::warn));
      if (bands.isWanted()) {
        Document sheets = bands.sheetsFor(pdf);
        copy.complete(sheets, "");
        HeaderAndFooter.clearPageRules(sheets, pdf);
        try (PDDocument overlay = load(engine.print(sheets))) {
          HeaderAndFooter.layOver(overlay, pdf);
        }
      }
      reportMissingGlyphs(job, pdf);
      job.warnings().forEach(warning -> log().write("PDF of " + source + ": " + warning));
      return pdf;
    }
  }

  /** From memory, since the scratch folder goes before the document does. */
  private static PDDocument load(Path file) throws IOException {
    return Loader.loadPDF(Files.readAllBytes(file));
  }

  /** Whoever is about to send the document sees the note. It is not printed. */
  private static void reportMissingGlyphs(PrintJob job, PDDocument pdf) throws IOException {
    if (job.missingGlyphs().isEmpty()) {
      return;
    }
    String message =
        job.missingGlyphs().stream()
            .limit(MOST_NAMED_GLYPHS)
            .map(
                code ->
                    code == EmptyGlyphs.UNKNOWN.charAt(0)
                        ? "one that Chromium does not name"
                        : "%s (U+%04X)".formatted(Character.toString(code), code))
            .collect(
                Collectors.joining(
                    ", ",
                    "No font has these characters: ",
                    job.missingGlyphs().size() > MOST_NAMED_GLYPHS ? " and more." : "."));
    job.warnings().add(message + " Put a TrueType font that has them into static/fonts.");
    PDPage first = pdf.getPage(0);
    PDAnnotationText note = new PDAnnotationText();
    note.setContents(message);
    note.setRectangle(
        new PDRectangle(4, first.getMediaBox().getHeight() - NOTE_SIDE - 4, NOTE_SIDE, NOTE_SIDE));
    first.getAnnotations().add(note);
  }

  private EventLog log() {
    return new EventLog(
        () ->
            LogFile.of(
                Setting.QFQ_LOG, visit.facility(DataFiles.class).folders(), visit.settings()));
  }
}
