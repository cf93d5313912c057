package qfq.file;

import java.text.Normalizer;
import java.util.Map;

/** A file's name without its folder. */
public record FileName(String text) {
  private static final int LONGEST = 120;
  private static final int LONGEST_EXTENSION = 16;
  private static final Map<String, String> SPELLED_OUT =
      Map.of("ä", "ae", "ö", "oe", "ü", "ue", "Ä", "Ae", "Ö", "Oe", "Ü", "Ue", "ß", "ss");

  /** Makes a visitor's name of ASCII letters, digits, single dots and underscores. */
  public static FileName sanitized(String given) {
    String name =
        Normalizer.normalize(DataFiles.nameOf(given.replace('\\', '/')), Normalizer.Form.NFC);
    for (Map.Entry<String, String> letter : SPELLED_OUT.entrySet()) {
      name = name.replace(letter.getKey(), letter.getValue());
    }
    name = name.replaceAll("[^A-Za-z0-9._]|^\\.|\\.(?=\\.|$)", "_");
    if (name.length() > LONGEST) {
      name =
          name.substring(0, LONGEST - LONGEST_EXTENSION)
              + "_"
              + name.substring(name.length() - LONGEST_EXTENSION + 1);
    }
    return new FileName(name.isEmpty() ? "file" : name);
  }

  public String base() {
    return text.contains(".") ? text.substring(0, text.lastIndexOf('.')) : text;
  }

  public String extension() {
    return text.contains(".") ? text.substring(text.lastIndexOf('.') + 1) : "";
  }
}
