package qfq.report.pdf;

import com.openhtmltopdf.extend.FSSupplier;
import com.openhtmltopdf.outputdevice.helper.BaseRendererBuilder.FSFontUseCase;
import com.openhtmltopdf.outputdevice.helper.BaseRendererBuilder.FontStyle;
import com.openhtmltopdf.pdfboxout.PdfRendererBuilder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import qfq.file.DejaVu;
import qfq.file.UnfitFile;

/**
 * The fonts of the built-in engine. A character is taken from the first that has it: the family
 * that the page names, DejaVu Sans, the fonts in {@code static/fonts}.
 */
final class PdfFonts {
  private static final Map<String, List<String>> FAMILIES =
      Map.of(
          "Serif",
          List.of("Serif", "Times", "TimesRoman", "Times New Roman", "Georgia", "DejaVu Serif"),
          "SansMono",
          List.of("Monospaced", "Courier", "Courier New", "Consolas", "DejaVu Sans Mono"));

  private record Face(
      FSSupplier<InputStream> file,
      String family,
      int weight,
      FontStyle style,
      FSFontUseCase use) {}

  private final List<Face> faces = new ArrayList<>();

  PdfFonts(PrintJob job, Document page, Icons icons) throws IOException {
    String css = page.head().data();
    addDejaVu("Sans", "sans", FSFontUseCase.FALLBACK_PRE);
    FAMILIES.forEach(
        (face, names) ->
            names.stream()
                .filter(name -> !declares(css, name))
                .forEach(name -> addDejaVu(face, name, FSFontUseCase.DOCUMENT)));
    icons.font().ifPresent(font -> add(font, Icons.FAMILY, FSFontUseCase.DOCUMENT));
    for (Path file : new PageFiles(job).fallbackFonts()) {
      String name = "static/fonts/" + file.getFileName();
      try {
        add(FontFile.asTrueType(Files.readAllBytes(file)), name, FSFontUseCase.FALLBACK_FINAL);
      } catch (UnfitFile e) {
        job.warn(name + ": " + e.getMessage());
      }
    }
  }

  void addTo(PdfRendererBuilder builder) {
    faces.forEach(
        face ->
            builder.useFont(
                face.file(),
                face.family(),
                face.weight(),
                face.style(),
                true,
                EnumSet.of(face.use())));
  }

  private static boolean declares(String css, String family) {
    return Pattern.compile(
            "(?i)@font-face[^}]*font-family\\s*:\\s*['\"]?" + family + "['\"]?\\s*[;}]")
        .matcher(css)
        .find();
  }

  private void add(byte[] font, String family, FSFontUseCase use) {
    faces.add(new Face(() -> new ByteArrayInputStream(font), family, 400, FontStyle.NORMAL, use));
  }

  private void addDejaVu(String face, String family, FSFontUseCase use) {
    String slanted = face.equals("Serif") ? "Italic" : "Oblique";
    faces.add(new Face(() -> DejaVu.open(face), family, 400, FontStyle.NORMAL, use));
    faces.add(new Face(() -> DejaVu.open(face + "-Bold"), family, 700, FontStyle.NORMAL, use));
    faces.add(
        new Face(() -> DejaVu.open(face + "-" + slanted), family, 400, FontStyle.ITALIC, use));
    faces.add(
        new Face(() -> DejaVu.open(face + "-Bold" + slanted), family, 700, FontStyle.ITALIC, use));
  }
}
