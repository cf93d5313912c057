package qfq.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.tika.Tika;

/** Tells what a file is: by its content, and by its name only within what the content allows. */
public final class MimeTypes {
  public static final String PDF = "application/pdf";

  private static final Tika TIKA = new Tika();

  private MimeTypes() {}

  public static String of(Path file) {
    return of(file, String.valueOf(file.getFileName()));
  }

  public static String of(Path file, String name) {
    try (InputStream content = Files.newInputStream(file)) {
      return TIKA.detect(content, name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
