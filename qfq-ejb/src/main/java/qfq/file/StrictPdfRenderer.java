package qfq.file;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.filter.MissingImageReaderException;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;

/** Fails at a picture that it cannot draw. PDFBox's own renderer leaves a white space. */
final class StrictPdfRenderer extends PDFRenderer {
  private static final Map<String, String> CODECS =
      Map.of("jpx", "JPEG 2000", "jb2", "JBIG2", "jpg", "JPEG", "tiff", "CCITT");

  StrictPdfRenderer(PDDocument document) {
    super(document);
    setSubsamplingAllowed(true);
  }

  @Override
  protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
    return new PageDrawer(parameters) {
      @Override
      public void drawImage(PDImage image) {
        try {
          super.drawImage(image);
        } catch (IOException | RuntimeException e) {
          throw undrawable(CODECS.getOrDefault(String.valueOf(image.getSuffix()), "bitmap"), e);
        }
      }

      @Override
      protected void operatorException(Operator operator, List<COSBase> operands, IOException e)
          throws IOException {
        if (e instanceof MissingImageReaderException) {
          throw undrawable(
              String.valueOf(e.getMessage()).contains("JBIG2") ? "JBIG2" : "JPEG 2000", e);
        }
        super.operatorException(operator, operands, e);
      }
    };
  }

  private static UndrawableFile undrawable(String codec, Exception cause) {
    return new UndrawableFile(
        codec, "The PDF holds a " + codec + " picture that cannot be drawn.", cause);
  }
}
