package qfq.file;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.io.IOUtils;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;
import org.apache.pdfbox.pdfparser.PDFParser;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.jspecify.annotations.Nullable;

/** Opens a visitor's PDF. */
public final class PdfFile {
  private static final int HEAP_PER_OBJECT_BYTE = 10;
  private static final int TRAILER_BYTES = 2048;
  private static final int MOST_SKIPPED_BYTES = 16 << 20;

  private PdfFile() {}

  /** Refuses a PDF that is damaged or encrypted, or whose packed objects would fill the heap. */
  public static PDDocument open(Path file) throws IOException {
    ImagePlugins.install();
    long trailing = new PdfEnvelope(file).bytesAfterEnd();
    RandomAccessRead source = new RandomAccessReadBufferedFile(file);
    boolean opened = false;
    try {
      PDFParser parser = parser(source);
      parser.setEOFLookupRange(TRAILER_BYTES + (int) Math.min(trailing, MOST_SKIPPED_BYTES));
      PDDocument document = parser.parse();
      opened = document.getNumberOfPages() > 0;
      if (!opened) {
        document.close();
        throw damaged(null);
      }
      return document;
    } catch (UnfitFile named) {
      throw named;
    } catch (InvalidPasswordException | LinkageError e) {
      // Encryption by certificate needs a library that QFQ lacks.
      throw encrypted(e);
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    } finally {
      if (!opened) {
        source.close();
      }
    }
  }

  static UnfitFile encrypted(@Nullable Throwable cause) {
    return new UnfitFile("The PDF is encrypted. Please save it without a password.", cause);
  }

  static UnfitFile damaged(@Nullable Throwable cause) {
    return new UnfitFile("The PDF is damaged.", cause);
  }

  private static PDFParser parser(RandomAccessRead file) throws IOException {
    return new PDFParser(file, "", null, null, IOUtils.createTempFileOnlyStreamCache()) {
      private long unpacked;

      @Override
      protected COSStream parseCOSStream(COSDictionary dictionary) throws IOException {
        COSStream stream = super.parseCOSStream(dictionary);
        COSName type = dictionary.getCOSName(COSName.TYPE);
        if (COSName.OBJ_STM.equals(type) || COSName.XREF.equals(type)) {
          long position = source.getPosition();
          unpacked += PdfPageCost.unpackedBytes(stream, "The PDF");
          source.seek(position);
          DrawingMemory.require((double) unpacked * HEAP_PER_OBJECT_BYTE, "The PDF");
        }
        return stream;
      }
    };
  }
}
