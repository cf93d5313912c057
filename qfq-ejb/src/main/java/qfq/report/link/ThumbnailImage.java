package qfq.report.link;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import qfq.error.Refusal;
import qfq.file.DataFiles;
import qfq.file.Thumbnail;
import qfq.store.Sip;
import qfq.store.Visit;

/** The address of the image that {@code T:} and {@code W:} ask for. */
public final class ThumbnailImage {
  public static final String PUBLIC_ROUTE = "/_thumbnail/";

  private ThumbnailImage() {}

  /** A private one is made at its first request. A public one is made now, as it has no SIP. */
  public static String url(Link link, boolean isPublic, Visit visit) {
    String size =
        link.text(Qualifier.THUMBNAIL_SIZE).isBlank()
            ? "150x"
            : link.text(Qualifier.THUMBNAIL_SIZE).strip();
    if (!Thumbnail.SIZE.matcher(size).matches()) {
      throw link.mistake(
          "the size of a thumbnail is written 150x, x100 or 150x100, with sides below 2000.");
    }
    String path = link.text(Qualifier.THUMBNAIL).strip();
    if (!isPublic) {
      return new DownloadOrder(
              DownloadOrder.Mode.THUMBNAIL, "", List.of(new Source(Source.Kind.FILE, path)), size)
          .url(visit);
    }
    try {
      return visit.location().base()
          + PUBLIC_ROUTE
          + new Thumbnail(path, size).make(visit.facility(DataFiles.class), true).getFileName();
    } catch (IOException | Refusal missingOrUnreadable) {
      // One bad file must not take a whole list with it.
      return "";
    }
  }

  /** The picture behind one of the addresses that {@link #url} has given this visitor. */
  public static Optional<Path> fileOf(String url, Visit visit) {
    DataFiles files = visit.facility(DataFiles.class);
    String open = visit.location().base() + PUBLIC_ROUTE;
    String closed = visit.location().base() + DownloadOrder.ROUTE + "?s=";
    try {
      if (url.startsWith(open) && url.substring(open.length()).matches("[0-9a-f]{64}\\.png")) {
        return Optional.of(
            files.own(Thumbnail.PUBLIC_FOLDER).resolve(url.substring(open.length())));
      }
      Optional<DownloadOrder> order =
          Optional.of(url)
              .filter(address -> address.startsWith(closed))
              .flatMap(
                  address ->
                      visit
                          .session()
                          .sips()
                          .find(Sip.Purpose.DOWNLOAD, address.substring(closed.length())))
              .map(DownloadOrder::of)
              .filter(found -> found.mode() == DownloadOrder.Mode.THUMBNAIL);
      return order.isEmpty()
          ? Optional.empty()
          : Optional.of(
              new Thumbnail(order.get().sources().get(0).address(), order.get().option())
                  .make(files, false));
    } catch (IOException | Refusal missingOrUnreadable) {
      return Optional.empty();
    }
  }
}
