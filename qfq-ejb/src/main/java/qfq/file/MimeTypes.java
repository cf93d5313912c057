package qfq.file;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.tika.Tika;
import org.apache.tika.mime.MediaType;
import org.apache.tika.mime.MimeTypeException;

/** Tells what a file is: by its content, and by its name only within what the content allows. */
public final class MimeTypes {
  public static final String PDF = "application/pdf";
  public static final String JPEG = "image/jpeg";
  public static final String SVG = "image/svg+xml";

  private static final Tika TIKA = new Tika();
  private static final String UNKNOWN = "application/octet-stream";
  private static final org.apache.tika.mime.MimeTypes KNOWN =
      org.apache.tika.mime.MimeTypes.getDefaultMimeTypes();

  private MimeTypes() {}

  public static String of(Path file) {
    return of(file, String.valueOf(file.getFileName()));
  }

  public static String of(Path file, String name) {
    try (InputStream content = new BufferedInputStream(Files.newInputStream(file))) {
      String byContent = TIKA.detect(content);
      String named = TIKA.detect(content, name);
      // Tika lets the name decide for unknown bytes, even for a type that they would show.
      return byContent.equals(UNKNOWN) && hasSignature(named) ? UNKNOWN : named;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The usual name of a type that has several. */
  static String canonical(String type) {
    MediaType parsed = MediaType.parse(type.equals("image/jpg") ? "image/jpeg" : type);
    return parsed == null ? type : KNOWN.getMediaTypeRegistry().normalize(parsed).toString();
  }

  /** The usual extension of a type, without its dot; {@code file} if it has none. */
  static String extension(String type) {
    try {
      String extension = KNOWN.forName(type).getExtension();
      return extension.isEmpty() || type.equals(UNKNOWN) ? "file" : extension.substring(1);
    } catch (MimeTypeException unknown) {
      return "file";
    }
  }

  private static boolean hasSignature(String type) {
    try {
      for (MediaType each = MediaType.parse(type);
          each != null;
          each = KNOWN.getMediaTypeRegistry().getSupertype(each)) {
        if (KNOWN.forName(each.toString()).hasMagic()) {
          return true;
        }
      }
      return false;
    } catch (MimeTypeException unknown) {
      return false;
    }
  }
}
