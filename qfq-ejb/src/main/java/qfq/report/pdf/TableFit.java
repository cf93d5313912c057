package qfq.report.pdf;

import com.openhtmltopdf.css.style.CssContext;
import com.openhtmltopdf.newtable.TableBox;
import com.openhtmltopdf.pdfboxout.PdfBoxRenderer;
import com.openhtmltopdf.render.Box;
import com.openhtmltopdf.render.LineBox;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/**
 * Narrows the tables that reach past the page. First their type gets smaller. If that is not
 * enough, their columns are squeezed and words are broken.
 */
final class TableFit {
  private static final double SMALLEST_POINTS = 5.5;
  // Borders and fixed paddings do not shrink with the type.
  private static final double RESERVE = 0.97;
  private static final int SHRINKING_ROUNDS = 2;
  private static final int LAST_ROUND = 3;
  static final String SQUEEZED = "data-qfq-squeezed";

  private final Consumer<String> warnings;
  private int round;

  TableFit(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** True if it has changed the document, which must then be laid out again. */
  boolean narrow(PdfBoxRenderer renderer) {
    List<TableBox> wide = new ArrayList<>();
    Box root = renderer.getRootBox();
    findWide(root, root.getAbsX() + root.getWidth(), renderer.getDotsPerPoint(), wide);
    CssContext context = renderer.getSharedContext().newLayoutContextInstance();
    boolean changed = false;
    for (TableBox table : wide) {
      double share = Math.min(1, (double) room(table) / table.getWidth());
      double points = table.getStyle().getFont(context).size / renderer.getDotsPerPoint();
      double smaller = points * share * RESERVE;
      if (round == LAST_ROUND || table.getElement().hasAttribute(SQUEEZED)) {
        warnings.accept(
            "a table is wider than the page, and is cut off. Try --orientation=Landscape.");
        continue;
      }
      changed = true;
      addStyle(
          table.getElement(),
          String.format(
              Locale.ROOT,
              "font-size: %.2fpt",
              Math.max(smaller, Math.min(points, SMALLEST_POINTS))));
      if (round == SHRINKING_ROUNDS || smaller < SMALLEST_POINTS) {
        squeeze(table);
      }
    }
    round++;
    return changed;
  }

  /** A table may stick out of its box, but neither off the page nor over its neighbour. */
  private static void findWide(Box box, int edge, float tolerance, List<TableBox> wide) {
    if (box instanceof TableBox table
        && table.getElement() != null
        && !table.isAnonymous()
        && table.getWidth() > room(table) + tolerance
        && (table.getAbsX() + table.getWidth() > edge + tolerance
            || table.getAbsX() < -tolerance)) {
      wide.add(table);
      return;
    }
    for (int child = 0; child < box.getChildCount(); child++) {
      findWide(box.getChild(child), edge, tolerance, wide);
    }
    if (box instanceof LineBox line) {
      for (Box floated : line.getNonFlowContent()) {
        findWide(floated, Math.min(edge, floated.getAbsX() + floated.getWidth()), tolerance, wide);
      }
    }
  }

  private static int room(TableBox table) {
    return table.getContainingBlock().getContentWidth();
  }

  /** The columns keep their proportions. */
  private static void squeeze(TableBox table) {
    Element element = table.getElement();
    element.setAttribute(SQUEEZED, "");
    addStyle(element, "table-layout: fixed");
    addStyle(element, "width: 100%");
    addStyle(element, "min-width: 0");
    NodeList inside = element.getElementsByTagName("*");
    List<Element> all = new ArrayList<>();
    for (int index = 0; inside.item(index) != null; index++) {
      all.add((Element) inside.item(index));
    }
    for (Element each : all) {
      if (each.getTagName().matches("col|colgroup")) {
        each.getParentNode().removeChild(each);
      } else if (each.getTagName().equals("table")) {
        addStyle(each, "table-layout: fixed");
        addStyle(each, "width: 100%");
      }
    }

    int[] edges = table.getColumnPos();
    Node first = element.getFirstChild();
    for (int column = 1; column < edges.length; column++) {
      Element width = element.getOwnerDocument().createElementNS(element.getNamespaceURI(), "col");
      double share = 100.0 * (edges[column] - edges[column - 1]) / edges[edges.length - 1];
      width.setAttribute("style", String.format(Locale.ROOT, "width: %.3f%%", share));
      element.insertBefore(width, first);
    }
  }

  static void addStyle(Element element, String declaration) {
    element.setAttribute(
        "style", element.getAttribute("style") + ";" + declaration + " !important");
  }
}
