package qfq.report.pdf;

import java.io.IOException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.pdfbox.multipdf.LayerUtility;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * The options {@code --header-…} and {@code --footer-…}. Once the number of pages is known, they
 * are printed on as many clear sheets, which are laid over the pages. That works in either engine.
 */
record HeaderAndFooter(
    PrintOptions options,
    String title,
    String dateFormat,
    Function<String, Optional<String>> markupAt) {
  private static final List<String> BANDS = List.of("--header-", "--footer-");
  private static final List<String> PLACES = List.of("left", "center", "right");
  private static final Pattern PLACEHOLDER = Pattern.compile("\\[([A-Za-z]+)]");
  private static final Pattern PAGE_RULE =
      Pattern.compile("(?i)@page[^{};]*+\\{(?:[^{}]++|\\{[^{}]*+})*+}");
  private static final double FONT_POINTS = 9;
  private static final double SPACING = 3;
  private static final double MILLIMETRES_PER_POINT = 25.4 / 72;

  boolean isWanted() {
    return BANDS.stream().anyMatch(this::hasContent);
  }

  Document sheetsFor(PDDocument pdf) {
    Document sheets = Document.createShell("");
    Map<String, Element> markup = new HashMap<>();
    for (String band : BANDS) {
      if (options.has(band + "html")) {
        Document part = Jsoup.parse(markupAt.apply(options.text(band + "html")).orElse(""));
        part.select("script").remove();
        sheets.head().appendChildren(part.select("link, style:not(svg style)").remove());
        markup.put(band, part.body());
      }
    }
    PDRectangle paper = pdf.getPage(0).getMediaBox();
    int count = pdf.getNumberOfPages();
    for (int index = 0; index < count; index++) {
      Element sheet = sheets.body().appendElement("div");
      sheet.attr(
          "style",
          "position: relative; overflow: hidden; margin: 0; height: %dpt; page-break-before: %s"
              .formatted((int) paper.getHeight() - 2, index == 0 ? "auto" : "always"));
      Map<String, String> values = placeholders(index, count);
      for (String band : BANDS) {
        if (hasContent(band)) {
          fill(frame(sheet, band, paper), band, Optional.ofNullable(markup.get(band)), values);
        }
      }
    }
    return sheets;
  }

  /** The margins and margin boxes of print.css belong to the pages underneath. */
  static void clearPageRules(Document sheets, PDDocument pdf) {
    sheets.head().select("style").stream()
        .flatMap(style -> style.dataNodes().stream())
        .forEach(css -> css.setWholeData(PAGE_RULE.matcher(css.getWholeData()).replaceAll("")));
    PDRectangle paper = pdf.getPage(0).getMediaBox();
    sheets
        .head()
        .appendChild(
            PageCopy.style(
                "@page { size: "
                    + paper.getWidth()
                    + "pt "
                    + paper.getHeight()
                    + "pt; margin: 0; } html, body { margin: 0 !important; padding: 0 !important;"
                    + " border: 0 !important; background: transparent !important; }"));
  }

  static void layOver(PDDocument sheets, PDDocument pdf) throws IOException {
    LayerUtility layers = new LayerUtility(pdf);
    var clear = sheets.getPages().iterator();
    for (PDPage page : pdf.getPages()) {
      try (PDPageContentStream content =
          new PDPageContentStream(pdf, page, PDPageContentStream.AppendMode.APPEND, true, true)) {
        content.drawForm(layers.importPageAsForm(sheets, clear.next()));
      }
    }
  }

  private boolean hasContent(String band) {
    return Stream.of("left", "center", "right", "html", "line")
        .anyMatch(part -> options.has(band + part));
  }

  /**
   * A header stands on the top margin's lower edge, and a footer hangs from the bottom one's upper.
   */
  private Element frame(Element sheet, String band, PDRectangle paper) {
    boolean isHeader = band.equals(BANDS.get(0));
    double height =
        Math.max(
            0,
            options.margin(isHeader ? "top" : "bottom")
                - options.length(band + "spacing", SPACING));
    double width =
        paper.getWidth() * MILLIMETRES_PER_POINT - options.margin("left") - options.margin("right");
    double top = isHeader ? 0 : paper.getHeight() * MILLIMETRES_PER_POINT - height;
    String line =
        options.has(band + "line")
            ? "border-" + (isHeader ? "bottom" : "top") + ": 0.5pt solid black"
            : "";
    return sheet
        .appendElement("div")
        .attr(
            "style",
            String.format(
                Locale.ROOT,
                "position: absolute; top: %.2fmm; left: %.2fmm; width: %.2fmm",
                top,
                options.margin("left"),
                width))
        .appendElement("div")
        .attr("style", "display: table; width: 100%")
        .appendElement("div")
        .attr(
            "style",
            String.format(
                Locale.ROOT,
                "display: table-cell; height: %.2fmm; vertical-align: %s; %s",
                height,
                isHeader ? "bottom" : "top",
                line));
  }

  private void fill(
      Element frame, String band, Optional<Element> markup, Map<String, String> values) {
    if (markup.isPresent()) {
      frame.appendChildren(markup.get().childNodesCopy());
      values.forEach(
          (name, value) ->
              frame.getElementsByClass(name).stream()
                  .filter(place -> place.childNodeSize() == 0)
                  .forEach(place -> place.text(value)));
    }
    if (PLACES.stream().anyMatch(place -> options.has(band + place))) {
      String family =
          options.has(band + "font-name")
              ? "; font-family: '" + options.text(band + "font-name") + "'"
              : "";
      Element row = frame.appendElement("div");
      row.attr(
          "style",
          "display: table; width: 100%; font-size: "
              + options.number(band + "font-size", FONT_POINTS)
              + "pt"
              + family);
      for (String place : PLACES) {
        // Equal sides keep the middle in the middle.
        String width = options.has(band + "center") ? "; width: 33.3%" : "";
        row.appendElement("div")
            .attr("style", "display: table-cell; text-align: " + place + width)
            .text(replaced(options.text(band + place), values));
      }
    }
  }

  private static String replaced(String text, Map<String, String> values) {
    return PLACEHOLDER
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    values.getOrDefault(found.group(1).toLowerCase(Locale.ROOT), found.group())));
  }

  private Map<String, String> placeholders(int index, int count) {
    int offset = (int) options.number("--page-offset", 0);
    LocalDateTime now = LocalDateTime.now(ZoneId.systemDefault());
    return Map.of(
        "page", String.valueOf(offset + index + 1),
        "frompage", String.valueOf(offset + 1),
        "topage", String.valueOf(offset + count),
        "sitepage", String.valueOf(index + 1),
        "sitepages", String.valueOf(count),
        "title", title,
        "doctitle", title,
        "date", now.format(DateTimeFormatter.ofPattern(dateFormat.replace("mm", "MM"))),
        "isodate", now.toLocalDate().toString(),
        "time", now.format(DateTimeFormatter.ofPattern("HH:mm")));
  }
}
