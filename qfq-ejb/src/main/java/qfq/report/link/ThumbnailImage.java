package qfq.report.link;

import java.io.IOException;
import java.util.List;
import qfq.error.Refusal;
import qfq.file.DataFiles;
import qfq.file.Thumbnail;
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
}
