package qfq.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Turns and crops an SVG by putting it, unchanged, into a frame.
 *
 * @param part in fractions of the turned picture
 * @param width of the result; 0 keeps the scale
 */
public record SvgCut(Path file, int quarters, Rectangle2D part, int width) {
  private static final Pattern LENGTH =
      Pattern.compile("([0-9]{1,6}(?:\\.[0-9]+)?)(px|pt|mm|cm|in)?");
  private static final Map<String, Double> PIXELS =
      Map.of("px", 1.0, "pt", 96 / 72.0, "mm", 96 / 25.4, "cm", 96 / 2.54, "in", 96.0);

  public void writeTo(OutputStream out) throws IOException {
    double[] size = size();
    double wide = size[quarters % 2];
    double high = size[1 - quarters % 2];
    double scale = width > 0 ? width / (part.getWidth() * wide) : 1;
    out.write(
        String.format(
                Locale.ROOT,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.2f\" height=\"%.2f\" viewBox=\"%.2f %.2f %.2f %.2f\">"
                    + "<image x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" transform=\"translate(%.2f %.2f) rotate(%d)\" href=\"data:image/svg+xml;base64,",
                part.getWidth() * wide * scale,
                part.getHeight() * high * scale,
                part.getX() * wide,
                part.getY() * high,
                part.getWidth() * wide,
                part.getHeight() * high,
                -size[0] / 2,
                -size[1] / 2,
                size[0],
                size[1],
                wide / 2,
                high / 2,
                quarters * 90)
            .getBytes(UTF_8));
    try (InputStream in = Files.newInputStream(file)) {
      // Whole groups of three bytes need no padding in between.
      for (byte[] piece = in.readNBytes(3 << 12);
          piece.length > 0;
          piece = in.readNBytes(3 << 12)) {
        out.write(Base64.getEncoder().encode(piece));
      }
    }
    out.write("\"/></svg>".getBytes(UTF_8));
  }

  private double[] size() throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try (InputStream in = Files.newInputStream(file)) {
      XMLStreamReader xml =
          factory.createXMLStreamReader(new Allowance(1 << 20, () -> unsized(null)).limit(in));
      while (!xml.isStartElement()) {
        xml.next();
      }
      double[] size = {
        pixels(xml.getAttributeValue(null, "width")), pixels(xml.getAttributeValue(null, "height"))
      };
      String[] box =
          String.valueOf(xml.getAttributeValue(null, "viewBox")).strip().split("[ ,]+", -1);
      if (size[0] * size[1] == 0 && box.length == 4) {
        size = new double[] {pixels(box[2]), pixels(box[3])};
      }
      if (size[0] * size[1] == 0) {
        throw unsized(null);
      }
      return size;
    } catch (XMLStreamException e) {
      throw unsized(e);
    }
  }

  private static double pixels(@Nullable String text) {
    Matcher length = LENGTH.matcher(String.valueOf(text).strip());
    return length.matches()
        ? Double.parseDouble(length.group(1))
            * PIXELS.getOrDefault(String.valueOf(length.group(2)), 1.0)
        : 0;
  }

  private static UnfitFile unsized(@Nullable Throwable cause) {
    return new UnfitFile("The SVG is damaged, or states neither a size nor a viewBox.", cause);
  }
}
