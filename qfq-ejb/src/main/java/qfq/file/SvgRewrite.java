package qfq.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.Color;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Replaces what JSVG would leave out or paint black: {@code <switch>} and {@code hsl()}. */
final class SvgRewrite {
  private static final String NUMBER = "(-?[0-9]{0,4}\\.?[0-9]{1,20})";
  private static final Pattern HSL =
      Pattern.compile(
          "(?i)hsla?\\(\\s*+N(?:deg)?[\\s,]++N%[\\s,]++N%(?:[\\s,/]++N(%?))?\\s*+\\)"
              .replace("N", NUMBER));

  private SvgRewrite() {}

  static byte[] of(byte[] svg) throws IOException {
    // In this code page, all other bytes come back as they were.
    String text = HSL.matcher(new String(svg, ISO_8859_1)).replaceAll(SvgRewrite::asHex);
    byte[] coloured = text.getBytes(ISO_8859_1);
    return text.contains("<switch") ? withSwitchesDecided(coloured) : coloured;
  }

  private static String asHex(MatchResult hsl) {
    float saturation = share(hsl.group(2), 100);
    float lightness = share(hsl.group(3), 100);
    float brightness = lightness + saturation * Math.min(lightness, 1 - lightness);
    int rgb =
        Color.HSBtoRGB(
            Float.parseFloat(hsl.group(1)) / 360,
            brightness == 0 ? 0 : 2 * (1 - lightness / brightness),
            brightness);
    float alpha = hsl.group(4) == null ? 1 : share(hsl.group(4), hsl.group(5).isEmpty() ? 1 : 100);
    return "#%06x%02x".formatted(rgb & 0xFFFFFF, Math.round(alpha * 255));
  }

  private static float share(String number, int whole) {
    return Math.max(0, Math.min(1, Float.parseFloat(number) / whole));
  }

  /** A switch becomes a group of its first child that needs neither HTML nor another language. */
  private static byte[] withSwitchesDecided(byte[] svg) throws IOException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      DocumentBuilder parser = factory.newDocumentBuilder();
      parser.setEntityResolver((id, address) -> new InputSource(new StringReader("")));
      Document document = parser.parse(new ByteArrayInputStream(svg));
      for (Element choice : elements(document.getElementsByTagName("switch"))) {
        boolean decided = false;
        for (Element child : elements(choice.getChildNodes())) {
          if (decided || !isDrawable(child)) {
            choice.removeChild(child);
          } else {
            decided = true;
          }
        }
        document.renameNode(choice, choice.getNamespaceURI(), "g");
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      TransformerFactory.newDefaultInstance()
          .newTransformer()
          .transform(new DOMSource(document.getDocumentElement()), new StreamResult(bytes));
      return bytes.toByteArray();
    } catch (ParserConfigurationException | SAXException | TransformerException e) {
      throw new IOException(e);
    }
  }

  private static boolean isDrawable(Element child) {
    return !child.getTagName().matches("foreignObject|title|desc|metadata")
        && !child.hasAttribute("requiredExtensions")
        && child.getAttribute("systemLanguage").matches("|.*\\ben\\b.*");
  }

  private static List<Element> elements(NodeList nodes) {
    return IntStream.range(0, nodes.getLength())
        .mapToObj(nodes::item)
        .filter(Element.class::isInstance)
        .map(Element.class::cast)
        .toList();
  }
}
