package qfq.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.text.Normalizer;
import java.util.Map;

/** A file's name without its folder. */
public record FileName(String text) {
  private static final int LONGEST = 120;
  private static final int LONGEST_EXTENSION = 16;
  // File systems allow 255 bytes, and QFQ adds endings such as .split.
  private static final int MOST_BYTES = 200;
  // A JVM that was started without a UTF-8 locale cannot name other files than ASCII ones.
  private static final String UNSAFE =
      File.separatorChar == '\\' || "UTF-8".equalsIgnoreCase(System.getProperty("sun.jnu.encoding"))
          ? "[^\\p{L}\\p{M}\\p{Nd}._]"
          : "[^A-Za-z0-9._]";
  private static final Map<String, String> SPELLED_OUT =
      Map.of("ä", "ae", "ö", "oe", "ü", "ue", "Ä", "Ae", "Ö", "Oe", "Ü", "Ue", "ß", "ss");

  /** Makes a visitor's name of letters and digits in any script, single dots and underscores. */
  public static FileName sanitized(String given) {
    String name =
        Normalizer.normalize(DataFiles.nameOf(given.replace('\\', '/')), Normalizer.Form.NFC);
    for (Map.Entry<String, String> letter : SPELLED_OUT.entrySet()) {
      name = name.replace(letter.getKey(), letter.getValue());
    }
    name = name.replaceAll(UNSAFE + "|^\\.|\\.(?=\\.|$)", "_");
    if (!isShort(name)) {
      int split = name.offsetByCodePoints(name.length(), 1 - LONGEST_EXTENSION);
      String end = "_" + name.substring(split);
      int kept = Math.min(split, LONGEST - LONGEST_EXTENSION);
      while (!isShort(name.substring(0, kept) + end)
          || Character.isLowSurrogate(name.charAt(kept))) {
        kept--;
      }
      name = name.substring(0, kept) + end;
    }
    return new FileName(name.isEmpty() ? "file" : name);
  }

  private static boolean isShort(String name) {
    return name.length() <= LONGEST && name.getBytes(UTF_8).length <= MOST_BYTES;
  }

  public String base() {
    return text.contains(".") ? text.substring(0, text.lastIndexOf('.')) : text;
  }

  public String extension() {
    return text.contains(".") ? text.substring(text.lastIndexOf('.') + 1) : "";
  }
}
