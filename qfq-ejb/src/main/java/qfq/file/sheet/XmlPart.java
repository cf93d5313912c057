package qfq.file.sheet;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import qfq.file.Allowance;
import qfq.file.Archive;
import qfq.file.UnfitFile;

/** An XML file in a workbook, read tag by tag, without entities and in bounded memory. */
final class XmlPart implements Closeable {
  private static final int LONGEST_PIECE = 8 << 20;
  private static final int DEEPEST = 100;

  private final Allowance piece =
      new Allowance(
          LONGEST_PIECE, () -> new UnfitFile("The workbook has a row of more than 8 MB."));
  private final InputStream in;
  private final XMLStreamReader xml;
  private int depth;

  XmlPart(Archive archive, String name) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    in = archive.read(name);
    try {
      xml = factory.createXMLStreamReader(piece.limit(in));
    } catch (XMLStreamException e) {
      in.close();
      throw Workbook.damaged(e);
    }
  }

  /** Moves to the next start tag, or returns false at the end. It is for tags outside a row. */
  boolean nextTag() {
    piece.renew();
    return nextInside(0);
  }

  int depth() {
    return depth;
  }

  /** Moves to the next start tag inside the element of that depth, or returns false at its end. */
  boolean nextInside(int outer) {
    for (int event = step();
        depth >= outer && event != XMLStreamConstants.END_DOCUMENT;
        event = step()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
    }
    return false;
  }

  boolean is(String name) {
    return xml.getLocalName().equals(name);
  }

  String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  int number(String name, int fallback) {
    String text = attribute(name);
    try {
      return text.isEmpty() ? fallback : Integer.parseUnsignedInt(text) & Integer.MAX_VALUE;
    } catch (NumberFormatException e) {
      throw Workbook.damaged(e);
    }
  }

  /** The text in the current element. Each tag inside may add to it. */
  String text(Consumer<StringBuilder> atTag) {
    StringBuilder text = new StringBuilder();
    int outer = depth;
    for (int event = step(); depth >= outer; event = step()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        atTag.accept(text);
      } else if (xml.isCharacters()) {
        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      }
      if (text.length() > LONGEST_PIECE) {
        throw Workbook.damaged(null);
      }
    }
    return text.toString();
  }

  String text() {
    return text(unused -> {});
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private int step() {
    try {
      int event = xml.next();
      depth +=
          event == XMLStreamConstants.START_ELEMENT
              ? 1
              : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
      if (depth > DEEPEST) {
        throw Workbook.damaged(null);
      }
      return event;
    } catch (XMLStreamException e) {
      throw Workbook.damaged(e);
    }
  }
}
