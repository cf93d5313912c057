package qfq.report.pdf;

import java.io.IOException;
import java.nio.file.Path;
import org.jsoup.nodes.Document;

/** Prints one page source. It reads nothing but what it has been handed. */
interface PdfEngine {
  /** Takes an image, and returns the URL by which the page may show it. */
  String embedPicture(Path file) throws IOException;

  /** As {@link #embedPicture}; an {@code UnfitFile} says why the font is of no use. */
  String embedFont(Path file) throws IOException;

  /** Returns the PDF file. The page is changed on the way. */
  Path print(Document page) throws IOException;
}
