package qfq.report.pdf;

import com.openhtmltopdf.css.constants.CSSName;
import com.openhtmltopdf.css.constants.IdentValue;
import com.openhtmltopdf.pdfboxout.PdfBoxRenderer;
import com.openhtmltopdf.render.Box;
import com.openhtmltopdf.render.LineBox;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.w3c.dom.Element;

/** Wraps the lines that reach past the page, and narrows the boxes that push them there. */
final class TextFit {
  private static final int TOLERANCE_POINTS = 3;

  private final Consumer<String> warnings;
  private boolean tried;

  TextFit(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** True if it has changed the document, which must then be laid out again. */
  boolean narrow(PdfBoxRenderer renderer) {
    Box root = renderer.getRootBox();
    float edge = root.getAbsX() + root.getWidth() + TOLERANCE_POINTS * renderer.getDotsPerPoint();
    Set<Box> holders = new LinkedHashSet<>();
    findLongLines(root, edge, holders);
    if (holders.isEmpty()) {
      return false;
    }
    if (tried) {
      warnings.accept("some content lies beyond the right margin, and is cut off.");
      return false;
    }
    tried = true;
    for (Box holder : holders) {
      Element element = holder.getElement();
      if (element != null) {
        element.setAttribute(TableFit.SQUEEZED, "");
        TableFit.addStyle(
            element,
            "white-space: " + (element.getTagName().equals("pre") ? "pre-wrap" : "normal"));
      }
      for (Box box = holder; box != null; box = box.getParent()) {
        if (box.getElement() != null && box.getAbsX() + box.getWidth() > edge) {
          TableFit.addStyle(box.getElement(), "max-width: 100%");
          TableFit.addStyle(box.getElement(), "min-width: 0");
        }
      }
    }
    return true;
  }

  /** What the author has cut off with {@code overflow: hidden} stays so. */
  private static void findLongLines(Box box, float edge, Set<Box> holders) {
    if (box instanceof LineBox line) {
      if (line.isContainsContent() && line.getAbsX() + line.getContentWidth() > edge) {
        holders.add(line.getParent());
      }
      line.getNonFlowContent().forEach(floated -> findLongLines(floated, edge, holders));
    } else if (!box.getStyle().isIdent(CSSName.OVERFLOW, IdentValue.HIDDEN)) {
      for (int child = 0; child < box.getChildCount(); child++) {
        findLongLines(box.getChild(child), edge, holders);
      }
    }
  }
}
