package qfq.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;

/** The octal modes of new files and folders; an empty one leaves the default. */
public record Permissions(String file, String folder) {
  public static final Permissions DEFAULT = new Permissions("", "");

  /** The mode that a file has now. */
  public static Permissions like(Path file) {
    try {
      int bits =
          Files.getPosixFilePermissions(file).stream()
              .mapToInt(each -> 256 >> List.of(PosixFilePermission.values()).indexOf(each))
              .sum();
      return new Permissions(Integer.toOctalString(bits), "");
    } catch (IOException | UnsupportedOperationException noModes) {
      return DEFAULT;
    }
  }

  static void apply(String mode, Path path) throws IOException {
    if (mode.isEmpty() || !path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      return;
    }
    int bits = Integer.parseInt(mode, 8);
    StringBuilder letters = new StringBuilder();
    for (int i = 0; i < 9; i++) {
      letters.append((bits & (256 >> i)) == 0 ? '-' : "rwx".charAt(i % 3));
    }
    Set<PosixFilePermission> wanted = PosixFilePermissions.fromString(letters.toString());
    Files.setPosixFilePermissions(path, wanted);
  }
}
