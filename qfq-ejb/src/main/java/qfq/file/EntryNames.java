package qfq.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import qfq.text.TextEncoding;

/**
 * Reads the names in a ZIP file that do not say their encoding. Linux and macOS write UTF-8, and
 * Windows writes the DOS code page of its language.
 */
final class EntryNames {
  private static final Charset WESTERN = Charset.forName("IBM437");

  /** A code page, and what its text never shows but that of another code page would. */
  private record CodePage(Charset charset, Pattern unlikely) {
    CodePage(String name, String unlikely) {
      this(Charset.forName(name), Pattern.compile(unlikely));
    }

    boolean explains(byte[] name) {
      return decode(name, charset).filter(text -> !unlikely.matcher(text).find()).isPresent();
    }
  }

  private static final String NOT_WESTERN = "[^\\p{ASCII}\\p{IsLatin}°§«»]|\\P{ASCII}{3}";
  private static final List<CodePage> CODE_PAGES =
      List.of(
          new CodePage("IBM437", NOT_WESTERN),
          new CodePage(
              "IBM866", "[^\\p{ASCII}А-яЁё№]|[A-Za-z][А-я]|[А-я][A-Za-z]|[а-я][А-Я][а-я]?[А-Я]"),
          new CodePage("IBM850", NOT_WESTERN));

  private final Charset codePage;

  /** One program wrote all names, so they are judged together. */
  EntryNames(List<ZipArchiveEntry> entries) {
    List<byte[]> unmarked =
        entries.stream()
            .filter(EntryNames::isUnmarked)
            .map(ZipArchiveEntry::getRawName)
            .filter(name -> decode(name, UTF_8).isEmpty())
            .toList();
    codePage =
        CODE_PAGES.stream()
            .filter(page -> unmarked.stream().allMatch(page::explains))
            .map(CodePage::charset)
            .findFirst()
            .orElseGet(() -> detect(unmarked));
  }

  /** The general detector is asked last, because it favours code pages that ZIP tools never use. */
  private static Charset detect(List<byte[]> names) {
    ByteArrayOutputStream lines = new ByteArrayOutputStream();
    for (byte[] name : names) {
      lines.writeBytes(name);
      lines.write('\n');
    }
    TextEncoding likeliest = TextEncoding.of(lines.toByteArray());
    return likeliest.isUnicode() || likeliest.charset().equals(TextEncoding.WESTERN)
        ? WESTERN
        : likeliest.charset();
  }

  String of(ZipArchiveEntry entry) {
    return isUnmarked(entry)
        ? decode(entry.getRawName(), UTF_8)
            .orElseGet(() -> new String(entry.getRawName(), codePage))
        : entry.getName();
  }

  private static boolean isUnmarked(ZipArchiveEntry entry) {
    return entry.getNameSource() == ZipArchiveEntry.NameSource.NAME;
  }

  private static Optional<String> decode(byte[] name, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(name)).toString());
    } catch (CharacterCodingException otherEncoding) {
      return Optional.empty();
    }
  }
}
