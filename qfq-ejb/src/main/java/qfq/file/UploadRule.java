package qfq.file;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * What an upload element takes.
 *
 * @param accept a comma list of media types and extensions
 * @param takesUnreadable whether a damaged or encrypted file is taken too
 */
public record UploadRule(String accept, ByteSize limit, boolean takesUnreadable) {

  /** The extensions whose type always shows in the content. */
  private static final Map<String, String> TELLING_ENDINGS =
      Map.of(
          ".pdf",
          MimeTypes.PDF,
          ".png",
          "image/png",
          ".jpg",
          "image/jpeg",
          ".jpeg",
          "image/jpeg",
          ".gif",
          "image/gif");

  public void checkSize(long bytes) {
    if (bytes > limit.bytes()) {
      throw new UnfitFile("The file is larger than " + limit + ", the limit maxFileSize.");
    }
    if (bytes <= 0) {
      throw new UnfitFile("The file is empty.");
    }
  }

  /** Returns the media type of a file that it takes. */
  public String check(Path file) {
    checkSize(file.toFile().length());
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    String type = MimeTypes.of(file);
    if (Arrays.stream(accept.toLowerCase(Locale.ROOT).split(","))
        .noneMatch(entry -> fits(entry.strip(), name, type))) {
      throw new UnfitFile(
          "The file is of the type "
              + type
              + ". Allowed here: "
              + accept.replaceAll(" *, *", ", ")
              + ".");
    }
    return type;
  }

  private static boolean fits(String entry, String name, String type) {
    if (Set.of("*", "*/*", "*.*").contains(entry)) {
      return true;
    }
    if (entry.startsWith(".") || entry.startsWith("*.")) {
      String ending = entry.replace("*", "");
      return name.endsWith(ending) && TELLING_ENDINGS.getOrDefault(ending, type).equals(type);
    }
    return entry.endsWith("/*")
        ? type.startsWith(entry.replace("*", ""))
        : MimeTypes.canonical(entry).equals(type);
  }
}
