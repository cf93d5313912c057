package qfq.report.pdf;

import com.openhtmltopdf.extend.ReplacedElement;
import com.openhtmltopdf.extend.ReplacedElementFactory;
import com.openhtmltopdf.extend.UserAgentCallback;
import com.openhtmltopdf.layout.LayoutContext;
import com.openhtmltopdf.pdfboxout.PdfBoxImageElement;
import com.openhtmltopdf.render.BlockBox;
import org.w3c.dom.Element;

/**
 * Gives an image the width that the page asks for. OpenHTMLtoPDF takes {@code max-width} in its
 * place whenever the file is wider than that.
 */
record SizedImages(ReplacedElementFactory standard) implements ReplacedElementFactory {
  @Override
  public ReplacedElement createReplacedElement(
      LayoutContext context, BlockBox box, UserAgentCallback files, int width, int height) {
    Element source = box.getElement();
    if (source != null && source.getAttribute("src").endsWith(BuiltinEngine.IMAGE_ENDING)) {
      // The first request gets the cached image itself, and later ones a copy that may be scaled.
      files.getImageResource(source.getAttribute("src"));
    }
    ReplacedElement element = standard.createReplacedElement(context, box, files, width, height);
    if (width > 0 && element instanceof PdfBoxImageElement image) {
      image.getImage().scale(width, -1);
    }
    return element;
  }

  @Override
  public boolean isReplacedElement(Element element) {
    return standard.isReplacedElement(element);
  }
}
