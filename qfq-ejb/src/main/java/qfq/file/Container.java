package qfq.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/** What holds the parts of an archive or an office file, as its first bytes tell. */
public enum Container {
  ZIP,
  /** Microsoft's compound file: doc, xls, and any encrypted docx or xlsx. */
  OLE2,
  NONE;

  public static Container of(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return switch (HexFormat.of().formatHex(in.readNBytes(4))) {
        case "504b0304" -> ZIP;
        case "d0cf11e0" -> OLE2;
        default -> NONE;
      };
    }
  }
}
