package qfq.report.link;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import qfq.store.Sip;
import qfq.store.Visit;
import qfq.text.Html;

/**
 * What a download link stands for.
 *
 * @param name of the file that the visitor gets; empty for the default
 * @param option the size of a thumbnail, or the number of lines of a tail
 */
public record DownloadOrder(Mode mode, String name, List<Source> sources, String option) {
  public static final String ROUTE = "/_download";

  /** What is made of the sources. */
  public enum Mode {
    FILE,
    PDF,
    ZIP,
    EXCEL,
    THUMBNAIL,
    TAIL,
    LOG_TAIL
  }

  public static DownloadOrder ofFile(String path, String name) {
    return new DownloadOrder(Mode.FILE, name, List.of(new Source(Source.Kind.FILE, path)), "");
  }

  /**
   * One file is sent as it is, and anything else becomes a PDF, unless {@code M:} says otherwise.
   */
  public static DownloadOrder of(Link link, Visit visit) {
    List<Source> sources =
        link.sources().stream()
            .filter(
                source -> source.getKey() != Qualifier.FILE || !source.getValue().text().isBlank())
            .map(source -> Source.of(source.getKey().letter(), source.getValue(), visit))
            .toList();
    boolean oneFile = sources.size() == 1 && sources.get(0).kind() == Source.Kind.FILE;
    Mode mode =
        switch (link.text(Qualifier.DOWNLOAD_MODE).strip()) {
          case "" -> oneFile ? Mode.FILE : Mode.PDF;
          case "file" -> Mode.FILE;
          case "pdf", "qfqpdf" -> Mode.PDF;
          case "zip" -> Mode.ZIP;
          case "excel" -> Mode.EXCEL;
          default -> throw link.mistake("the mode of a download is file, pdf, zip or excel.");
        };
    if (mode == Mode.FILE && sources.size() > 1) {
      throw link.mistake("a download in mode file takes one source. Use M:pdf or M:zip.");
    }
    return new DownloadOrder(
        mode == Mode.FILE && !oneFile ? Mode.PDF : mode,
        Html.decodeStored(link.text(Qualifier.DOWNLOAD).strip()),
        sources,
        "");
  }

  public static DownloadOrder of(Sip sip) {
    Map<String, String> kept = sip.parameters();
    List<Source> sources =
        kept.entrySet().stream()
            .filter(entry -> entry.getKey().contains("."))
            .map(
                entry ->
                    new Source(
                        Source.Kind.valueOf(entry.getKey().split("\\.", 2)[1]), entry.getValue()))
            .toList();
    return new DownloadOrder(
        Mode.valueOf(kept.getOrDefault("mode", "")),
        kept.getOrDefault("name", ""),
        sources,
        kept.getOrDefault("option", ""));
  }

  public String url(Visit visit) {
    Map<String, String> kept = new LinkedHashMap<>();
    kept.put("mode", mode.name());
    kept.put("name", name);
    kept.put("option", option);
    sources.forEach(source -> kept.put(kept.size() + "." + source.kind(), source.address()));
    return visit.location().base()
        + ROUTE
        + "?s="
        + visit.createSip(Sip.Purpose.DOWNLOAD, visit.location().slug(), kept);
  }
}
