package qfq.file;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A file that may well be sound, but of which QFQ can make no picture. */
public final class UndrawableFile extends UnfitFile {
  private static final long serialVersionUID = 1L;

  private final String label;

  UndrawableFile(String label, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.label = label;
  }

  static UndrawableFile ofType(String type, @Nullable Throwable cause) {
    return new UndrawableFile(
        MimeTypes.extension(type).toUpperCase(Locale.ROOT),
        "A file of the type " + type + " cannot be drawn.",
        cause);
  }

  /** The cause in a word or two, such as {@code HEIC}. */
  String label() {
    return label;
  }
}
