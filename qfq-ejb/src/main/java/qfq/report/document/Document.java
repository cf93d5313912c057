package qfq.report.document;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import qfq.error.Position;
import qfq.error.Refusal;
import qfq.file.DataFiles;
import qfq.file.MimeTypes;
import qfq.file.Thumbnail;
import qfq.report.link.DownloadOrder;
import qfq.report.link.Source;
import qfq.store.Visit;

/**
 * A file on its way to a visitor or into a mail.
 *
 * @param file that holds the content, unless it is made while it is written
 */
public record Document(
    String name, String mimeType, Optional<Path> file, DataFiles.Content content) {
  private static final String XLSX =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

  /** Finds the sources' files. Pages are rendered when the content is written. */
  public static Document of(DownloadOrder order, Visit visit, Position position) {
    DataFiles files = visit.facility(DataFiles.class);
    List<Source> sources = order.sources();
    sources.stream()
        .filter(source -> source.kind() == Source.Kind.FILE)
        .forEach(source -> files.require(source.address()));
    boolean oneFile = sources.size() == 1 && sources.get(0).kind() == Source.Kind.FILE;
    String own = oneFile ? DataFiles.nameOf(sources.get(0).address()) : "output";
    try {
      return switch (order.mode()) {
        case PDF ->
            new Document(
                name(order, own, ".pdf"),
                MimeTypes.PDF,
                Optional.empty(),
                out -> new Pdf(visit, position).merge(sources, out));
        case ZIP ->
            new Document(
                name(order, own, ".zip"),
                "application/zip",
                Optional.empty(),
                out -> Zip.write(sources, visit, position, out));
        case EXCEL ->
            new Document(
                name(order, "output", ".xlsx"),
                XLSX,
                Optional.empty(),
                out -> Excel.write(sources, visit, position, out));
        case THUMBNAIL ->
            ofFile(
                "thumbnail.png",
                new Thumbnail(sources.get(0).address(), order.option()).make(files, false));
        case FILE, TAIL, LOG_TAIL ->
            ofFile(
                order.name().isEmpty() ? own : order.name(),
                files.require(sources.get(0).address()));
      };
    } catch (IOException e) {
      throw unreadable(own, e);
    }
  }

  static Refusal unreadable(String name, Exception cause) {
    return new Refusal(
        Refusal.Reason.INVALID,
        "The file \"" + name + "\" cannot be read: it is damaged, encrypted or of another type.",
        cause);
  }

  private static Document ofFile(String name, Path file) {
    return new Document(name, MimeTypes.of(file), Optional.of(file), out -> Files.copy(file, out));
  }

  private static String name(DownloadOrder order, String own, String ending) {
    return order.name().isEmpty() ? own.replaceFirst("\\.[^.]*$", "") + ending : order.name();
  }
}
