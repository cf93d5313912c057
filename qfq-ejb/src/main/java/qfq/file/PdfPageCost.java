package qfq.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.filter.FilterFactory;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDStream;

/**
 * Works out the heap that drawing a page will take. PDFBox unpacks each stream whole, and a few
 * kilobytes may unpack to gigabytes, so the streams are first unpacked into a counter.
 */
final class PdfPageCost {
  private static final Set<COSName> IMAGE_CODECS =
      Set.of(COSName.DCT_DECODE, COSName.JPX_DECODE, COSName.JBIG2_DECODE, COSName.CCITTFAX_DECODE);
  // These lead to other pages, or to attached files.
  private static final Set<String> NOT_DRAWN =
      Set.of("Parent", "P", "Dest", "A", "AA", "FS", "Popup", "IRT", "V", "PieceInfo", "Metadata");

  private final IdentityHashMap<COSStream, Long> measured = new IdentityHashMap<>();

  /**
   * @param perContentByte the heap that one byte of drawing instructions takes
   */
  double of(PDPage page, int perContentByte, String subject) throws IOException {
    double bytes = 0;
    for (var contents = page.getContentStreams(); contents.hasNext(); ) {
      bytes += (double) perContentByte * measure(contents.next().getCOSObject(), subject);
    }

    Set<COSBase> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<COSBase> next = new ArrayDeque<>();
    if (page.getResources() != null) {
      next.add(page.getResources().getCOSObject());
    }
    if (page.getCOSObject().getItem(COSName.ANNOTS) != null) {
      next.add(page.getCOSObject().getItem(COSName.ANNOTS));
    }
    // Pages often share one list of all fonts, pictures and forms, and use one at a time.
    double largest = 0;
    while (!next.isEmpty()) {
      COSBase item = next.pop();
      if (seen.add(item)) {
        addParts(item, next);
        if (item instanceof COSStream stream) {
          largest = Math.max(largest, ofResource(stream, perContentByte, subject));
        }
      }
    }
    return bytes + largest;
  }

  private static void addParts(COSBase item, Deque<COSBase> parts) {
    if (item instanceof COSObject reference && reference.getObject() != null) {
      parts.add(reference.getObject());
    } else if (item instanceof COSArray array) {
      array.toList().stream().filter(part -> part != null).forEach(parts::add);
    } else if (item instanceof COSDictionary dictionary) {
      dictionary.entrySet().stream()
          .filter(entry -> !NOT_DRAWN.contains(entry.getKey().getName()))
          .forEach(entry -> parts.add(entry.getValue()));
    }
  }

  private double ofResource(COSStream stream, int perContentByte, String subject)
      throws IOException {
    double unpacked = (double) measure(stream, subject);
    COSName kind = stream.getCOSName(COSName.SUBTYPE);
    if (!COSName.IMAGE.equals(kind)) {
      return unpacked * (COSName.FORM.equals(kind) ? perContentByte : 3);
    }
    List<COSName> filters = new PDStream(stream).getFilters();
    double pixels = (double) stream.getInt(COSName.WIDTH, 0) * stream.getInt(COSName.HEIGHT, 0);
    if (filters.contains(COSName.JPX_DECODE)) {
      boolean isGrey = COSName.DEVICEGRAY.equals(stream.getDictionaryObject(COSName.COLORSPACE));
      return pixels * ImageFile.JPEG_2000_BYTES_PER_PIXEL / (isGrey ? 3 : 1);
    }
    // A JPEG is subsampled while it is read; the other two codecs hold a bit for each pixel.
    return unpacked * 2 + (filters.stream().anyMatch(IMAGE_CODECS::contains) ? pixels / 2 : 0);
  }

  private long measure(COSStream stream, String subject) throws IOException {
    Long known = measured.get(stream);
    if (known == null) {
      known = unpackedBytes(stream, subject);
      measured.put(stream, known);
    }
    return known;
  }

  /** The stream's size before any image codec. Counting stops at the limit, with a refusal. */
  static long unpackedBytes(COSStream stream, String subject) throws IOException {
    List<COSName> filters =
        new PDStream(stream)
            .getFilters().stream().takeWhile(filter -> !IMAGE_CODECS.contains(filter)).toList();
    long bytes = stream.getLength();
    Path[] stages = new Path[filters.size()];
    try {
      for (int i = 0; i < filters.size(); i++) {
        stages[i] = i + 1 < filters.size() ? Files.createTempFile("qfq-pdf", "") : null;
        try (InputStream in =
                i == 0 ? stream.createRawInputStream() : Files.newInputStream(stages[i - 1]);
            OutputStream kept =
                stages[i] == null
                    ? OutputStream.nullOutputStream()
                    : Files.newOutputStream(stages[i])) {
          Counter counter = new Counter(kept, subject);
          try {
            FilterFactory.INSTANCE.getFilter(filters.get(i)).decode(in, counter, stream, i);
          } catch (IOException damaged) {
            // Drawing will stop at the same byte, and decide whether that matters.
            return Math.max(bytes, counter.count);
          }
          bytes = Math.max(bytes, counter.count);
        }
      }
      return bytes;
    } finally {
      for (Path stage : stages) {
        if (stage != null) {
          Files.deleteIfExists(stage);
        }
      }
    }
  }

  private static final class Counter extends OutputStream {
    private final OutputStream target;
    private final String subject;
    private long count;

    Counter(OutputStream target, String subject) {
      this.target = target;
      this.subject = subject;
    }

    @Override
    public void write(int oneByte) throws IOException {
      write(new byte[] {(byte) oneByte}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      count += length;
      DrawingMemory.require(2.0 * count, subject);
      target.write(bytes, offset, length);
    }
  }
}
