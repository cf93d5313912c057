package qfq.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The encoding of a text file, as far as its bytes tell it.
 *
 * @param isCertain false if the charset is only the likeliest, so that someone has to confirm it
 */
public record TextEncoding(Charset charset, boolean isCertain) {
  public static final Charset WESTERN = Charset.forName("windows-1252");

  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final int BLOCK = 1 << 16;
  private static final int CONTEXT = 200;

  /** The encodings that a person may choose from. */
  public static List<Charset> offered() {
    return Stream.concat(Stream.of(UTF_8, UTF_16LE, UTF_16BE), CodePages.charsets().stream())
        .toList();
  }

  public static TextEncoding of(byte[] bytes) {
    try {
      return of(new ByteArrayInputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads the stream to its end, in bounded memory. */
  public static TextEncoding of(InputStream in) throws IOException {
    byte[] block = in.readNBytes(BLOCK);
    Optional<Charset> marked = marked(block).or(() -> wideWithoutMark(block));
    if (marked.isPresent()) {
      return new TextEncoding(marked.get(), true);
    }
    Utf8Count count = new Utf8Count();
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    for (byte[] next = block; next.length > 0; next = in.readNBytes(BLOCK)) {
      count.add(next);
      keepTellingLines(next, sample);
    }
    // Reading UTF-8 as a code page for one stray byte would garble all its accents.
    return count.isMostlyValid()
        ? new TextEncoding(UTF_8, true)
        : CodePages.likeliest(sample.toByteArray());
  }

  public boolean isUnicode() {
    return charset.name().startsWith("UTF-");
  }

  /** The line of the first bytes that the charset has no character for, or 0. */
  public static int firstUnreadableLine(InputStream in, Charset charset) throws IOException {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer bytes = ByteBuffer.allocate(2 * BLOCK);
    CharBuffer text = CharBuffer.allocate(4 * BLOCK);
    int line = 1;
    char last = 0;
    for (boolean ended = false; !ended; bytes.compact()) {
      byte[] block = in.readNBytes(BLOCK);
      ended = block.length == 0;
      CoderResult result = decoder.decode(bytes.put(block).flip(), text.clear(), ended);
      for (text.flip(); text.hasRemaining(); ) {
        char next = text.get();
        line += next == '\r' || (next == '\n' && last != '\r') ? 1 : 0;
        last = next;
      }
      if (result.isError()) {
        return line;
      }
    }
    return 0;
  }

  private static Optional<Charset> marked(byte[] start) {
    return Stream.of(UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE, UTF_8)
        .filter(
            charset -> {
              byte[] mark = "\uFEFF".getBytes(charset);
              return Arrays.equals(mark, Arrays.copyOf(start, Math.min(start.length, mark.length)));
            })
        .findFirst();
  }

  /** Line ends and separators are ASCII in any language, so their zero bytes show the width. */
  private static Optional<Charset> wideWithoutMark(byte[] start) {
    byte[] head = Arrays.copyOf(start, Math.min(start.length, 4 * CONTEXT) / 2 * 2);
    int[] zeros = new int[4];
    IntStream.range(0, head.length).filter(i -> head[i] == 0).forEach(i -> zeros[i % 4]++);
    int even = zeros[0] + zeros[2];
    int odd = zeros[1] + zeros[3];
    if (even + odd == 0 || (even + odd) * 20 < head.length) {
      return Optional.empty();
    }
    if (Math.min(zeros[2], zeros[3]) * 5 > head.length) {
      return Optional.of(UTF_32LE);
    }
    if (Math.min(zeros[0], zeros[1]) * 5 > head.length) {
      return Optional.of(UTF_32BE);
    }
    return odd > 3 * even
        ? Optional.of(UTF_16LE)
        : Optional.of(UTF_16BE).filter(unused -> even > 3 * odd);
  }

  /** Only text around bytes above ASCII says anything, and it may stand far into the file. */
  private static void keepTellingLines(byte[] block, ByteArrayOutputStream sample) {
    int from = 0;
    boolean telling = false;
    for (int i = 0; i <= block.length && sample.size() < BLOCK; i++) {
      boolean ends =
          i == block.length
              || block[i] == '\n'
              || block[i] == '\r'
              || (i - from > CONTEXT && block[i] >= ' ' && block[i] < '0');
      if (ends) {
        if (telling) {
          sample.write(block, from, i - from);
          sample.write('\n');
        }
        from = i + 1;
      }
      telling = !ends && (telling || block[i] < 0);
    }
  }

  /** Counts the characters above ASCII that are UTF-8, and the bytes that are not. */
  private static final class Utf8Count {
    private long valid;
    private long invalid;
    private int expected;

    void add(byte[] block) {
      for (byte each : block) {
        int value = each & 0xFF;
        if (expected > 0 && value >> 6 == 2) {
          valid += --expected == 0 ? 1 : 0;
          continue;
        }
        invalid += expected > 0 ? 1 : 0;
        expected = value < 0xC2 || value > 0xF4 ? 0 : value < 0xE0 ? 1 : value < 0xF0 ? 2 : 3;
        invalid += expected == 0 && value >= 0x80 ? 1 : 0;
      }
    }

    boolean isMostlyValid() {
      return valid >= invalid + Integer.signum(expected);
    }
  }
}
